using ColorPipe.Media;

namespace ColorPipe.Tests.Checks;

public sealed class ChartTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData(24)]
    [InlineData(25)]
    [InlineData(40)]
    [InlineData(401)]
    public void A_chart_has_the_count_the_corners_and_repeats_only_white_and_black(int count)
    {
        foreach (var (chart, top) in new[] { (Charts.ForDisplay(count), 255), (Charts.ForFilm(count), 1023) })
        {
            var drives = chart.Patches.Select(patch => patch.Rgb).ToArray();
            Assert.Equal(count, drives.Length);
            Assert.Equal(
                [default, Rgb.Grey(1)], drives.CountBy(drive => drive).Where(pair => pair.Value > 1).Select(pair => pair.Key));
            Assert.Equal(drives[..2], drives[^2..]);
            Assert.All(
                Enumerable.Range(0, 8), corner => Assert.Contains(new Rgb(corner & 1, corner >> 1 & 1, corner >> 2), drives));
            Assert.All(drives, drive => Assert.Equal(Math.Round(drive.G * top), drive.G * top, 9));
        }
    }

    [Fact]
    public void A_display_chart_leaves_smaller_visible_gaps_than_a_grid_of_its_size()
    {
        var screen = ColourDevice.Standard("rec709");
        double Widest(Rgb[] drives)
        {
            var colours = Array.ConvertAll(drives, drive => Lab.FromXyz(screen.Forward(drive), screen.White));
            return Enumerable.Range(50_000, 400).Select(i => Lab.FromXyz(screen.Forward(Sampling.InCube(i)), screen.White))
                .Max(probe => colours.Min(colour => DeltaE.Ciede2000(probe, colour)));
        }

        Rgb[] grid = [.. Enumerable.Range(0, 343).Select(i => new Rgb(i % 7 / 6.0, i / 7 % 7 / 6.0, i / 49 / 6.0))];
        Assert.True(Widest([.. Charts.ForDisplay(343).Patches.Select(patch => patch.Rgb)]) < Widest(grid));
    }

    [Fact]
    public void A_refining_chart_adds_new_colours_between_two_whites()
    {
        Run.Tool("chart", "--refine", _scratch.SaveModel(), "--patches", "6", "-o", _scratch["more.csv"]).Succeeds();
        var rows = File.ReadAllLines(_scratch["more.csv"])[1..];
        Assert.Equal((6, 5, "1,1,1,,,", "1,1,1,,,"), (rows.Length, rows.Distinct().Count(), rows[0], rows[^1]));
    }

    [SkippableFact]
    public void A_ti1_comes_back_from_fakeread_as_readings_that_fit()
    {
        var profile = Path.Combine(Path.GetDirectoryName(Needs.Program("fakeread"))!, "../share/color/argyll/ref/sRGB.icm");
        Needs.That(File.Exists(profile), "ArgyllCMS's sRGB.icm is not installed.");
        Run.Tool("chart", "--patches", "100", "-o", _scratch["screen.ti1"]).Succeeds();
        Run.Peer("fakeread", profile, _scratch["screen"]).Succeeds();
        Run.Tool("fit", _scratch["screen.ti3"], "-o", _scratch["screen.json"]).Succeeds();

        var (model, srgb) = (DeviceModel.Load(_scratch["screen.json"]), ColourDevice.Standard("srgb"));
        Assert.Equal(100, model.Report.PatchCount);
        var result = Verification.Check(
            Bench.Exact(model.Forward, Charts.ForVerification(srgb)), srgb, new() { White = WhiteMapping.Fit });
        Assert.InRange(result.Judged.DeltaE00.Mean, 0, 0.1);
    }

    [Fact]
    public void Frames_hold_the_codes_that_the_table_states()
    {
        Run.Tool("chart", "--preset", "quick", "--frame-size", "9x5", "-o", _scratch["f/p.####.dpx"], "-o", _scratch["p.csv"])
            .Succeeds();
        var rows = File.ReadAllLines(_scratch["p.csv"])[1..];
        Assert.Equal(24, Directory.GetFiles(_scratch["f"]).Length);
        foreach (var (index, row) in rows.Index())
        {
            var (r, g, b) = PixelAccess.Read(Picture.Load(_scratch[$"f/p.{index + 1:0000}.dpx"]).View, 8, 4).Colour;
            Assert.StartsWith($"{r * 1023:F0},{g * 1023:F0},{b * 1023:F0},", row, StringComparison.Ordinal);
        }
    }

    [Fact]
    public void The_cinema_frames_are_12_bit_with_a_chequerboard()
    {
        Run.Tool("chart", "--preset", "rp431", "--frame-size", "8x4", "-o", _scratch["p.%d.tif"]).Succeeds();
        var number = 1 + Charts.ForConformance().Patches.ToList().FindIndex(patch => patch.Name == "Checker white");
        var picture = Picture.Load(_scratch[$"p.{number}.tif"]);
        double Code(int x, int y) => Math.Round(4095 * PixelAccess.Read(picture.View, x, y).Colour.G);
        Assert.Equal([3960, 3960, 0, 0, 3960], new[] { Code(0, 0), Code(1, 0), Code(2, 0), Code(0, 1), Code(7, 3) });
    }

    [Fact]
    public void An_empty_chart_is_replaced_but_not_one_that_holds_a_reading()
    {
        var path = _scratch["room.csv"];
        Run.Tool("chart", "--preset", "quick", "-o", path).Succeeds();
        Run.Tool("chart", "--preset", "rp431", "-o", path).Succeeds();
        var filled = File.ReadAllText(path).Replace("0,0,0,,,,Black", "0,0,0,0.02,0.02,0.02,Black", StringComparison.Ordinal);
        File.WriteAllText(path, filled);
        Run.Tool("chart", "--preset", "rp431", "-o", path).IsRefused("may hold readings");
        Assert.Equal(filled, File.ReadAllText(path));
    }

    [Theory]
    [InlineData("from 24", "--patches", "10", "-o", "a.csv")]
    [InlineData("fixed set", "--preset", "quick", "--patches", "30", "-o", "a.csv")]
    [InlineData("standard space", "--refine", "srgb", "-o", "a.csv")]
    [InlineData("place for their number", "-o", "a.dpx")]
    [InlineData("a .ti1", "-o", "a.txt")]
    [InlineData("2048x1080", "--frame-size", "big", "-o", "a.#.dpx")]
    [InlineData("32,768", "--frame-size", "99999x99999", "-o", "a.#.dpx")]
    [InlineData("have 12", "--preset", "rp431", "--bits", "10", "-o", "a.csv")]
    public void A_chart_that_cannot_be_made_is_refused(string words, params string[] arguments)
    {
        Run.Tool(["chart", .. arguments[..^1], _scratch[arguments[^1]]]).IsRefused(words);
        Assert.Empty(Directory.GetFileSystemEntries(_scratch.Folder));
    }
}
