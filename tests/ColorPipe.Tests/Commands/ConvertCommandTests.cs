using System.Text.Json;
using static ColorPipe.Tests.LutSamples;

namespace ColorPipe.Tests;

public sealed class ConvertCommandTests : IDisposable
{
    private readonly Scratch _scratch = new();
    private readonly Lut _look = new(Cube(5));
    private readonly string _lookPath;

    public ConvertCommandTests() => _look.Save(_lookPath = _scratch["look.cube"]);

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_chain_applies_in_order_and_is_exact_in_CLF()
    {
        var swap = _scratch.Write("swap.spimtx", "0 1 0 0\n0 0 1 0\n1 0 0 0\n");
        Assert.Contains("0 (exact)", Run.Tool("convert", swap, _lookPath, "-o", _scratch["both.clf"]).Succeeds().Out);
        Near(_look.Apply(new(0.5, 0.8, 0.2)), Lut.Load(_scratch["both.clf"]).Apply(new(0.2, 0.5, 0.8)));
    }

    [Fact]
    public void A_resample_reports_the_error_that_it_added()
    {
        var run = Run.Tool("convert", _lookPath, "--size", "3", "--bits", "10", "--json", "-o", _scratch["small.3dl"]).Succeeds();
        var result = JsonDocument.Parse(run.Out).RootElement;
        var worst = result.GetProperty("worstInput").Deserialize<double[]>() is [var r, var g, var b]
            ? new Rgb(r, g, b)
            : default;
        var written = Lut.Load(_scratch["small.3dl"]);
        Assert.Equal(Distance(_look.Apply(worst), written.Apply(worst)), result.GetProperty("maxError").GetDouble(), 1e-7);
        Assert.Equal((3, 10), (result.GetProperty("steps")[0].GetProperty("size").GetInt32(), written.Bits));
        Assert.Contains("resampled to 3³", run.Error);
    }

    [Fact]
    public void The_inverse_undoes_the_LUT()
    {
        Run.Tool("convert", _lookPath, "--invert", "--size", "17", "-o", _scratch["back.cube"]).Succeeds();
        var roundTrip = Lut.Load(_scratch["back.cube"]).Then(_look);
        Assert.All([Rgb.Grey(0.5), new(0.25, 0.375, 0.625)], (Rgb node) => Near(node, roundTrip.Apply(node)));
    }

    [Fact]
    public void Ranges_change_and_are_marked()
    {
        var legal = _scratch["legal.clf"];
        Run.Tool("convert", _lookPath, "--input-range", "legal", "--output-range", "legal", "-o", legal).Succeeds();
        Assert.Equal((64 + 876 * 0.02) / 1023, Lut.Load(legal).Apply(Rgb.Grey(64 / 1023.0)).R, 1e-6);
        Run.Tool("convert", legal, "--input-range", "full", "--output-range", "full", "-o", _scratch["full.clf"]).Succeeds();
        Agree(_look, Lut.Load(_scratch["full.clf"]));
        Run.Tool("convert", _lookPath, "--assume-legal", "input", "--input-range", "full", "-o", _scratch["a.clf"]).Succeeds();
        Near(_look.Apply(Rgb.Grey(940 / 1023.0)), Lut.Load(_scratch["a.clf"]).Apply(Rgb.Grey(1)));
    }

    [Fact]
    public void A_domain_sets_what_the_table_covers()
    {
        var gain = _scratch.Write("gain.spimtx", "2 1 0 0\n0 1 0 0\n0 0 1 0\n");
        Run.Tool("convert", gain, "--domain", "-1,16", "--size", "2", "-o", _scratch["wide.cube"]).Succeeds();
        Near(new(19, -1, 16), Lut.Load(_scratch["wide.cube"]).Apply(new(10, -1, 20)));
    }

    [Fact]
    public void A_narrow_domain_is_kept_or_refused()
    {
        Run.Tool("convert", _lookPath, "--domain", "0,0.5", "-o", _scratch["a.cube"]).Succeeds();
        Assert.Equal(Rgb.Grey(0.5), Lut.Load(_scratch["a.cube"]).Describe()[0].InputMax);
        Run.Tool("convert", _lookPath, "--domain", "0,0.5", "-o", _scratch["a.3dl"]).IsRefused("0 to 0.5", "--domain");
    }

    [Fact]
    public void A_range_option_says_what_it_did()
    {
        var run = Run.Tool("convert", _lookPath, "--input-range", "full", "--output-range", "legal", "-o", _scratch["a.clf"]);
        Assert.Contains("--input-range full changes nothing", run.Succeeds().Error);
        Assert.Contains("output is rescaled from full to legal", run.Error);
    }

    [Fact]
    public void A_curve_of_256_nodes_stays_a_curve()
    {
        var gain = _scratch.Write("gain.spimtx", "0.5 0 0 0\n0 1 0 0\n0 0 1 0\n");
        Assert.Contains("1D table of 256", Run.Tool("convert", gain, "--size", "256", "-o", _scratch["a.cube"]).Succeeds().Out);
    }

    [Theory]
    [InlineData("look.hlsl", "StructuredBuffer")]
    [InlineData("look.glsl", "std430")]
    public void Shaders_are_written(string name, string word)
    {
        Run.Tool("convert", _lookPath, "-o", _scratch[name]).Succeeds();
        Assert.Contains(word, File.ReadAllText(_scratch[name]));
    }

    [Fact]
    public void Bad_requests_are_refused()
    {
        var grey = _scratch.Write("grey.spimtx", "1 1 1 0\n1 1 1 0\n1 1 1 0\n");
        Run.Tool("convert", _lookPath, "-o", _lookPath).IsRefused("replace");
        Run.Tool("convert", _scratch["none.cube"], "-o", _scratch["a.cube"]).IsRefused("none.cube", "no such file");
        Run.Tool("convert", grey, "--invert", "-o", _scratch["a.cube"]).IsRefused("grey.spimtx", "no inverse");
        Run.Tool("convert", _lookPath, "--domain", "1,0", "-o", _scratch["a.cube"]).IsRefused("--domain");
        Assert.False(File.Exists(_scratch["a.cube"]));
    }
}
