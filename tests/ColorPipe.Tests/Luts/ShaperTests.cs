using static ColorPipe.Tests.LutSamples;

namespace ColorPipe.Tests;

public sealed class ShaperTests : IDisposable
{
    private const string ToAcesCct =
        "<LogParams logSideSlope='0.0570776255707763' logSideOffset='0.554794520547945' linSideBreak='0.0078125'/>";

    private static readonly Lut Show = Read(Clf(
        Node("Matrix", "", "<Array dim='3 3'>0.9 0.1 0 0.05 0.9 0.05 0 0.1 0.9</Array>")
        + Node("Log", "style='cameraLinToLog'", ToAcesCct))).Then(new(Cube(9)));

    private readonly Scratch _scratch = new();
    private readonly string _show;

    public ShaperTests() => Show.Save(_show = _scratch["show.clf"]);

    public void Dispose() => _scratch.Dispose();

    // 18 % grey is 0.4135884 in ACEScct (S-2016-001), and the matrix keeps greys.
    [Theory]
    [InlineData("a.cube", "--domain", "0,64", "--dialect", "resolve")]
    [InlineData("a.cube")]
    [InlineData("a.ctf", "--shaper", "acescct")]
    [InlineData("a.clf", "--shaper", "pq", "--domain", "0,16")]
    public void A_scene_linear_chain_keeps_its_shadows_behind_a_shaper(string name, params string[] options)
    {
        var run = Run.Tool(["convert", _show, "--size", "33", "-o", _scratch[name], .. options]).Succeeds();
        Assert.Contains("shaper over 0 to", run.Error);
        Assert.DoesNotContain("warning", run.Error);
        var baked = Lut.Load(_scratch[name]);
        Near(Cube(9).Apply(Rgb.Grey(0.4135884), default), baked.Apply(Rgb.Grey(0.18)), 1e-3);
        Assert.All(Colours(100, -9, 4).Select(stops => ((Vector3D)stops).Map(double.Exp2).AsRgb()),
            light => Near(Show.Apply(light), baked.Apply(light), 0.006));
    }

    [Fact]
    public void An_error_that_anyone_would_see_is_a_warning_with_the_remedy()
    {
        string[] convert = ["convert", _show, "--domain", "0,64", "--size", "9", "-o", _scratch["a.cube"]];
        Assert.Matches("warning: .*--shaper log", Run.Tool([.. convert, "--shaper", "none"]).Succeeds().Error);
        Run.Tool([.. convert, "--shaper", "log", "--dialect", "adobe"]).IsRefused("no shaper", "--dialect resolve");
        var coarse = new Lut(Cube(9)).Save(_scratch["b.cube"], new() { Size = 2 });
        Assert.Contains("raise LutSaveOptions.Size", Assert.Single(coarse.Warnings));
        Assert.Empty(new Lut(Cube(9)).Save(_scratch["b.cube"], new() { Size = 8 }).Warnings);
    }

    [Fact]
    public void A_format_that_covers_0_to_1_still_takes_a_scene_linear_chain_and_says_so()
    {
        var report = Show.Save(_scratch["a.spi3d"], new() { Size = 5 });
        Assert.Contains(report.Notes, note => note.Contains("outside 0 to 1 are clipped"));
        Assert.Single(report.Warnings);
    }

    [SkippableFact]
    public void The_real_show_LUT_keeps_its_grey_in_OpenColorIO()
    {
        var show = Needs.Data("faults/aces_show.clf");
        Run.Tool(
            "convert", show, "--domain", "0,64", "--dialect", "resolve", "--size", "33", "-o", _scratch["a.cube"]).Succeeds();
        var results = OpenColorIO.Apply([show, _scratch["a.cube"]], [Rgb.Grey(0.18), new(0.3, 0.2, 0.12), Rgb.Grey(0.005)]);
        Assert.Equal(0.420, results[1]![0].R, 1e-3);
        Assert.All(results[0]!.Zip(results[1]!), pair => Near(pair.First, pair.Second, 0.005));
    }
}
