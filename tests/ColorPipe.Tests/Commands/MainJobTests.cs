using System.Text;
using System.Text.Json;
using ColorPipe.Simulation;

namespace ColorPipe.Tests;

/// <summary><c>fit</c>, <c>refit</c>, <c>eval</c> and <c>lut</c> as a user runs them.</summary>
public sealed class MainJobTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Fit_lists_a_bad_reading_by_line_and_writes_it_as_a_chart()
    {
        var lines = File.ReadAllLines(Readings(120));
        lines[30] = "0.2,0.4,0.6,40,9,2";
        File.WriteAllLines(_scratch["p.csv"], lines);
        var run = Run.Tool("fit", _scratch["p.csv"], "-o", _scratch["p.json"], "--remeasure", _scratch["again.csv"], "--json")
            .Succeeds();
        var bad = Assert.Single(JsonDocument.Parse(run.Out).RootElement.GetProperty("fit").GetProperty("badReadings")
            .EnumerateArray());
        Assert.Equal(31, bad.GetProperty("line").GetInt32());
        Assert.Contains("0.2,0.4,0.6", File.ReadAllText(_scratch["again.csv"]));

        Run.Tool("refit", _scratch["p.json"], Readings(24), "-o", _scratch["new.json"]).Succeeds();
        Assert.Single(DeviceModel.Load(_scratch["new.json"]).Refits);
    }

    [Theory]
    [InlineData(null, "no such file")]
    [InlineData("", "empty")]
    [InlineData("R,G,B,X,Y,Z\n1,1,1,95,100,108\n0.5,0.5", "line 3")]
    [InlineData("Dear projectionist,\nthe lamp has come.\n", "bad.csv")]
    [InlineData("R,G,B,X,Y,Z\n1,1,1,95,100,108\n1,0,0,41,21,2\n0,0.5,0,8,15,3\n", "too few patches")]
    public void Bad_input_gets_one_sentence_and_leaves_no_output(string? text, string cause)
    {
        var path = text is null ? _scratch["bad.csv"] : _scratch.Write("bad.csv", text);
        Run.Tool("fit", path, "-o", _scratch["out.json"]).IsRefused("bad.csv", cause);
        Run.Tool("lut", "--reference", path, "--target", "p3-dci", "-o", _scratch["out.cube"]).IsRefused("bad.csv", cause);
        Assert.DoesNotContain(Directory.GetFiles(_scratch.Folder), file => file.Contains("out."));
    }

    [Fact]
    public void An_output_never_replaces_an_input()
    {
        var path = Readings(30);
        var before = File.ReadAllBytes(path);
        Run.Tool("fit", path, "-o", Path.Combine(_scratch.Folder, ".", Path.GetFileName(path))).IsRefused("replace");
        Run.Tool("fit", path, "-o", _scratch["m.json"], "--remeasure", path).IsRefused("replace");
        Run.Tool("lut", "--reference", "srgb", "--target", path, "-o", path).IsRefused("replace");
        Assert.Equal(before, File.ReadAllBytes(path));
    }

    [Theory]
    [InlineData("0.5 0.5 0.5\n")]
    [InlineData("# grey\r\n\r\n0.5,0.5,0.5\r\n")]
    [InlineData("\uFEFF0,5;0,5;0,5")]
    [InlineData("0.5, 0.5, 5e-1\n")]
    public void Eval_reads_triples_as_people_type_them(string input) =>
        Assert.Equal(100 * Math.Pow(0.5, 2.4), Numbers(Eval(input, "rec709").Succeeds())[1], 1e-9);

    [Fact]
    public void Eval_inverts_warns_of_what_it_altered_and_names_a_bad_line()
    {
        var forward = Eval("0.1 0.7 0.4", "p3-dci").Succeeds();
        var drive = Numbers(Eval(forward.Out, "p3-dci", "--inverse").Succeeds());
        Assert.Equal([0.1, 0.7, 0.4], drive, (a, b) => Math.Abs(a - b) < 1e-8);
        Assert.Contains("1 of 1 triples were held", Eval("512 512 512", "srgb").Error);
        Assert.Contains("outside the gamut", Eval("0 50 0", "srgb", "--inverse").Error);
        Eval("0 0 0\n1 1", "srgb").IsRefused("line 2");
        Eval("", "p3").IsRefused("p3-dci");
        Eval("", "srgb", "--rgb-scale", "255").IsRefused("not a measurement file");
    }

    [Fact]
    public void Lut_writes_a_cube_that_eval_reads_and_prints_its_errors()
    {
        var run = Run.Tool("lut", "--reference", "p3-d65", "--target", "rec709", "--size", "5", "--bits", "10", "-o",
            _scratch["l.cube"]).Succeeds();
        Assert.All(["on the nodes", "between nodes", "95th percentile", "Outside the gamut"], words =>
            Assert.Contains(words, run.Out));
        Assert.Equal(Math.Round(1023 * Math.Pow(0.5, 2.6 / 2.4)),
            1023 * Numbers(Eval("0.5 0.5 0.5", _scratch["l.cube"]))[0], 3.0);
        Run.Tool("lut", "--reference", "srgb", "--target", "srgb", "--size", "130", "-o", _scratch["l.cube"])
            .IsRefused("2 to 129");
        Run.Tool("lut", "--reference", "srgb", "--target", "srgb", "--printer-lights", "1,2", "-o", _scratch["l.cube"])
            .IsRefused("three numbers");
    }

    [Fact]
    public void Lut_refuses_an_unknown_format_before_it_reads_anything_and_takes_the_options_that_saving_names()
    {
        Run.Tool("lut", "--reference", _scratch["absent.csv"], "--target", "srgb", "-o", _scratch["l.cubes"])
            .IsRefused("l.cubes", ".cube");
        string[] small = ["lut", "--reference", "srgb", "--target", "srgb", "--size", "4", "-o", _scratch["l.3dl"]];
        Run.Tool([.. small, "--input-range", "legal"]).IsRefused("--clip");
        Run.Tool([.. small, "--input-range", "legal", "--clip"]).Succeeds();
        Assert.Contains("(5³)", Run.Tool([.. small, "--dialect", "lustre"]).Succeeds().Out);
        Assert.Contains("(4³)", Run.Tool([.. small, "--dialect", "flame"]).Succeeds().Out);
    }

    [Fact]
    public void The_sample_LUT_makes_the_simulated_projector_show_the_simulated_print()
    {
        var lut = Lut.Load(Path.Combine(Needs.Repository, "luts", "film-on-projector-33.cube"));
        var white = Fitted.Display.Light(lut.Apply(Rgb.Grey(1)));
        var scale = white.Y / Fitted.Print.Light(Rgb.Grey(1)).Y;
        var errors = Truth.Colours(300).Select(picture =>
            DeltaE.Ciede2000(Fitted.Print.Light(picture) * scale, Fitted.Display.Light(lut.Apply(picture)), white));
        Assert.InRange(ErrorSummary.Of(errors).Median, 0, 0.1);
    }

    private static Run Eval(string input, params string[] arguments) =>
        Run.Tool(Encoding.UTF8.GetBytes(input), ["eval", .. arguments]);

    private static double[] Numbers(Run run) =>
        [.. run.Out.Split(' ').Select(cell => double.Parse(cell, CultureInfo.InvariantCulture))];

    private string Readings(int count)
    {
        new SimulatedProbe().Read(Fitted.Display.Light, count).Save(_scratch[$"{count}.csv"]);
        return _scratch[$"{count}.csv"];
    }
}
