using System.Security.Cryptography;
using System.Text.Json;
using ColorPipe.Media;

namespace ColorPipe.Tests;

public sealed class CompareCommandTests : IDisposable
{
    private readonly Compared _files = new();

    /// <summary>Frames 1001 to 1003 and frames 1 to 3, of which the second is 51 codes too bright: 20 log₁₀ 5 dB.</summary>
    public CompareCommandTests()
    {
        for (var frame = 1; frame <= 3; frame++)
        {
            Paint($"a/f.{1000 + frame}.dpx", 102);
            Paint($"b/f.{frame:0000}.dpx", frame == 2 ? 153 : 102);
        }
    }

    public void Dispose() => _files.Dispose();

    [Fact]
    public void Json_csv_and_maps_carry_each_frame()
    {
        var run = Compare("--json", "--csv", At("f.csv"), "--maps", At("maps/")).Succeeds();
        var json = JsonDocument.Parse(run.Out).RootElement;
        Assert.Equal((At("a"), At("b")), (json.GetProperty("reference").GetString(), json.GetProperty("test").GetString()));
        var overall = json.GetProperty("overall").EnumerateObject()
            .ToDictionary(field => field.Name, field => field.Value.GetDouble());
        Assert.Equal(["deltaE00", "deltaEItp", "psnr", "ssim", "filteredDeltaE"], overall.Keys);
        Assert.Equal(10 * Math.Log10(25 * 3), overall["psnr"], 1e-4);
        Assert.Equal(1002, json.GetProperty("frames")[1].GetProperty("frame").GetInt32());
        Assert.Equal(20 * Math.Log10(5), json.GetProperty("frames")[1].GetProperty("psnr").GetDouble(), 1e-4);
        Assert.Equal(
            ["frame,deltaE00,deltaEItp,psnr,ssim,filteredDeltaE", "1001,0,0,100,1,0"], File.ReadLines(At("f.csv")).Take(2));
        Assert.Equal(new FrameRange(1001, 1003), PictureInfo.Read(At("maps")).Frames);
        Assert.Contains("taken as rec709", run.Error);
    }

    [Theory]
    [InlineData(1, "--tolerance", "10")]
    [InlineData(0, "--tolerance", "30")]
    [InlineData(0, "--tolerance", "0", "--frames", "1003")]
    [InlineData(1, "--tolerance", "14", "--judge", "psnr")]
    [InlineData(0, "--tolerance", "13.9", "--metrics", "psnr,itp")]
    [InlineData(1, "--tolerance", "0.99", "--judge", "ssim")]
    public void One_frame_out_of_tolerance_exits_1(int exitCode, params string[] options) =>
        Assert.Equal(exitCode, Compare(options).ExitCode);

    [Fact]
    public void Frames_that_may_not_belong_together_are_refused()
    {
        File.Move(At("b/f.0003.dpx"), At("b/f.0004.dpx"));
        Compare().IsRefused("no frame 3", "1003");
        File.Delete(At("b/f.0004.dpx"));
        Compare().IsRefused("2 frames", "--frames");
        Compare("--frames", "5-6").IsRefused("no frames in 5-6");
        Run.Tool("compare", At("a/f.1001.dpx"), _files.Paint("c.dpx", 9, 9, (_, _) => default)).IsRefused("9 × 9", "24 × 16");
    }

    [Fact]
    public void Part_of_a_sequence_is_matched_by_number()
    {
        Paint("part/f.1002.dpx", 102);
        Run.Tool("compare", At("a"), At("part"), "--frames", "1002", "--tolerance", "0").Succeeds();
    }

    [Fact]
    public void Bad_options_and_broken_frames_are_refused_and_no_input_is_replaced()
    {
        Compare("--maps", At("a/f.####.dpx")).IsRefused("would replace");
        Compare("--maps", At("b")).IsRefused("input's folder");
        Compare("--maps", At("one.png")).IsRefused("####");
        Compare("--csv", At("a/f.1001.dpx")).IsRefused(".csv");
        Compare("--metrics", "vmaf").IsRefused("vmaf", "ssim");
        Compare("--test-device", "p3-dci").IsRefused("--reference-device");
        File.WriteAllBytes(At("b/f.0002.dpx"), File.ReadAllBytes(At("b/f.0002.dpx"))[..^100]);
        Compare().IsRefused("f.0002.dpx");
    }

    [Fact]
    public void Its_json_is_what_trial_analyse_takes_as_a_metric()
    {
        int[] errors = [1, 2, 4, 8, 16];
        Paint("grey.dpx", 102);
        foreach (var codes in errors)
        {
            var test = $"off{codes}.dpx";
            Paint(test, 102 + codes);
            var run = Run.Tool("compare", At("grey.dpx"), At(test), "--metrics", "psnr", "--tolerance", "35", "--json");
            var verdict = JsonDocument.Parse(run.Out).RootElement.GetProperty("verdict").GetString();
            Assert.Equal(codes <= 4 ? "pass" : "fail", verdict);
            _files.Scratch.Write($"run{codes}.json", run.Out);
        }

        // Each doubling of the error costs 6 dB and one grade, so the two agree exactly.
        var scores = _files.Scratch.Write(
            "scores.csv", "stimulus,v1,v2\n" + string.Concat(errors.Select((codes, i) => $"off{codes},{5 - i},{5 - i}\n")));
        var analysis = Run.Tool("trial", "analyse", scores, "--metric", _files.Scratch.Folder, "--json").Succeeds();
        var agreement = JsonDocument.Parse(analysis.Out).RootElement.GetProperty("metrics")[0].GetProperty("agreements")[0];
        Assert.Equal(1, agreement.GetProperty("pearson").GetProperty("value").GetDouble(), 1e-6);
        Assert.Equal(20 * Math.Log10(255), agreement.GetProperty("mapping").GetProperty("to").GetDouble(), 1e-3);
    }

    [SkippableFact]
    public async Task The_report_has_the_verdict_the_timeline_and_the_worst_frames()
    {
        Assert.Equal(1, Compare("--tolerance", "1", "--report", At("r.html")).ExitCode);
        await using var browser = await Browser.OpenReport(At("r.html"));
        Assert.Equal("1 of 3 frames misses the tolerance: ΔE00 of at most 1.", await browser.Text(".verdict strong"));
        Assert.StartsWith("Frame 1002", await browser.Text("img + figcaption"));
        Assert.Equal(5, await browser.Page.Locator(".graph").CountAsync());
        byte[] frames = [.. Directory.GetFiles(At("a")).Order().SelectMany(File.ReadAllBytes)];
        Assert.Equal(Convert.ToHexStringLower(SHA256.HashData(frames)), await browser.Text("code"));
    }

    private string At(string name) => _files.Scratch[name];

    private void Paint(string name, int code) => _files.Paint(name, 24, 16, (_, _) => Rgb.Grey(code / 255.0), SampleType.Bits8);

    private Run Compare(params string[] options) => Run.Tool(["compare", At("a"), At("b"), .. options]);
}
