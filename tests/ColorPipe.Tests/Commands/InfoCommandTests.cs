using System.Text.Json;

namespace ColorPipe.Tests;

public sealed class InfoCommandTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_LUT_shows_its_size_domain_and_range_marks_with_its_text_made_harmless()
    {
        var path = _scratch.Write(
            "look", "TITLE a\x1b[2J\nLUT_3D_SIZE 2\nLUT_3D_INPUT_RANGE -1 3\nLUT_IN_VIDEO_RANGE\n" + LutSamples.Identity);
        var text = Run.Tool("info", path).Succeeds().Out;
        Assert.Contains("2³ nodes, input -1 to 3, entries 0 to 1", text);
        Assert.Matches(@"Input range +legal \(video\)\nOutput range +full", text);
        Assert.DoesNotContain('\x1b', text);
        Assert.Equal(["lut", ".cube", "True", "False"], Fields(path, "kind", "format", "legalRangeInput", "legalRangeOutput"));
    }

    [Fact]
    public void A_guessed_depth_is_shown_and_can_be_overridden()
    {
        var path = _scratch.Write("dark.3dl", ThreeDlTests.Rows(4, 900));
        Assert.Contains("10 bits is guessed", Run.Tool("info", path).Succeeds().Out);
        Assert.Contains("12-bit codes", Run.Tool("info", path, "--lut-bits", "12").Succeeds().Out);
    }

    [Fact]
    public void Readings_show_their_scale_and_their_mean_white()
    {
        var path = _scratch.Write("a.csv", "R,G,B,X,Y,Z\n0,0,0,0,0,0\n1023,1023,1023,47,47,47\n1023,1023,1023,49,49,49\n");
        Assert.Contains("Y 48, x 0.3333, y 0.3333", Run.Tool("info", path).Succeeds().Out);
        Assert.Equal(["measurements", "3", "2", "1023"], Fields(path, "kind", "patches", "distinctColours", "rgbScale"));
    }

    [Fact]
    public void A_model_shows_its_origin_and_its_white()
    {
        var (space, path) = (ColourDevice.Standard("p3-dci"), _scratch["model.json"]);
        var drives = Enumerable.Range(0, 64).Select(node => CubeLattice.Place(node, 4));
        DeviceModel.Fit(new(drives.Select(drive => new Patch(drive, space.Forward(drive))))).Save(path);
        Assert.Matches(@"White +Y 4[78]\S*, x 0\.31[34]", Run.Tool("info", path).Succeeds().Out);
        Assert.Equal(["model", "64", "0"], Fields(path, "kind", "patches", "refits"));
    }

    [Fact]
    public void A_sequence_shows_its_size_and_gaps()
    {
        var picture = Pictures.Noise(6, 4, SampleType.Bits8);
        Array.ForEach([1, 2, 5], frame => picture.Save(_scratch[$"a.000{frame}.png"]));
        Assert.Matches("Missing +3-4", Run.Tool("info", _scratch["a.####.png"]).Succeeds().Out);
        Assert.Equal(
            ["sequence", "6", "4", "8", "3"], Fields(_scratch["a.####.png"], "kind", "width", "height", "bits", "frames"));
    }

    [Fact]
    public void A_Hald_image_is_shown_as_a_picture_and_as_a_LUT()
    {
        new Lut(LutSamples.Cube(9)).Save(_scratch["look.png"]);
        Assert.Matches("(?s)27×27.*Hald CLUT +3D table of 9³", Run.Tool("info", _scratch["look.png"]).Succeeds().Out);
    }

    [Fact]
    public void Other_files_are_refused()
    {
        Run.Tool("info", _scratch.Write("notes.txt", "Hello")).IsRefused("notes.txt", "kind of file");
        Run.Tool("info", _scratch["none.cube"]).IsRefused("no such file");
        Run.Tool("info", _scratch.Write("short.cube", "LUT_3D_SIZE 2\n0 0 0\n")).IsRefused("line 2", "8 rows");
    }

    private static IEnumerable<string> Fields(string path, params string[] names)
    {
        var result = JsonDocument.Parse(Run.Tool("info", path, "--json").Succeeds().Out).RootElement;
        return names.Select(name => result.GetProperty(name).ToString());
    }
}
