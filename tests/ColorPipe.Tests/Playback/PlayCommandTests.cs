using System.Diagnostics;
using System.Text.Json;
using ColorPipe.Media;

namespace ColorPipe.Tests;

[Collection(ValidatedDevice.OneAtATime)]
public sealed class PlayCommandTests : IDisposable
{
    private readonly Scratch _scratch = new();
    private readonly string _shot;

    public PlayCommandTests()
    {
        for (var frame = 1; frame <= 4; frame++)
            new Picture(16, 8, PixelFormat.Dpx10).Save(_scratch[$"shot.{frame}.dpx"]);
        _shot = _scratch["shot.%d.dpx"];
    }

    public void Dispose() => _scratch.Dispose();

    [SkippableTheory]
    [InlineData("cpu")]
    [InlineData("gpu")]
    public void Headless_accounts_for_every_frame(string engine)
    {
        if (engine == "gpu")
            ValidatedDevice.Need();
        var run = Run.Tool("play", _shot, "--headless", "--json", "--fps", "59.94", "--engine", engine).Succeeds();
        var report = JsonDocument.Parse(run.Out).RootElement;
        Assert.Equal(4, report.GetProperty("shown").GetInt32() + report.GetProperty("dropped").GetInt32());
        Assert.Equal(59.94, report.GetProperty("frameRate").GetDouble());
        Assert.StartsWith(engine.ToUpperInvariant(), report.GetProperty("engine").GetString());
    }

    [Fact]
    public void A_broken_frame_is_named_and_fails_the_run()
    {
        _scratch.Write("shot.1.dpx", File.ReadAllBytes(_scratch["shot.1.dpx"])[..^100]);
        var run = Run.Tool("play", _shot, "--headless", "--fps", "240");
        run.IsRefused("1 of the frames");
        Assert.Contains("shot.1.dpx", run.Error);
        Assert.Contains("Frames shown", run.Out);
    }

    [Theory]
    [InlineData("--fps 0", "--fps")]
    [InlineData("--lop", "no option --lop")]
    [InlineData("--input-range full", "movies")]
    [InlineData("--hold", "--headless")]
    [InlineData("--lut missing.cube", "missing.cube")]
    [InlineData("--layer beauty", "OpenEXR")]
    [InlineData("--engine cpu --gpu 0", "contradict")]
    public void Bad_usage_is_refused(string arguments, string word) =>
        Run.Tool(["play", _shot, "--headless", .. arguments.Split(' ')]).IsRefused(word);

    [Fact]
    public void Several_LUTs_play_as_one_chain()
    {
        Pictures.Rotation.Save(_scratch["a.cube"]);
        _scratch.Write("b.cube", "LUT_IN_VIDEO_RANGE\n" + File.ReadAllText(_scratch["a.cube"]));
        var run = Run.Tool(
            "play", "--lut", _scratch["a.cube"], "--lut", _scratch["b.cube"], _shot, "--headless", "--fps", "240").Succeeds();
        Assert.Contains($"a.cube, then {_scratch["b.cube"]}: Where two LUTs meet", run.Error);
    }

    [Fact]
    public void An_empty_stream_fails_the_run() =>
        Run.Tool("play", "-", "--size", "2x2", "--pixel-format", "rgb24", "--headless").IsRefused("no frame arrived");

    [SkippableFact]
    public void Apply_renders_on_the_GPU_a_frame_on_each_thread()
    {
        ValidatedDevice.Need();
        Pictures.Rotation.Save(_scratch["look.cube"]);
        for (var frame = 1; frame <= 4; frame++)
            Pictures.Noise(9, 70, SampleType.Bits10, seed: frame).Save(_scratch[$"shot.{frame}.dpx"]);
        var run = Run.Tool(
            "apply", "--lut", _scratch["look.cube"], _shot, "-o", _scratch["out"], "--engine", "gpu", "--threads", "4");
        Assert.Contains("engine: GPU", run.Succeeds().Error);
        Assert.All(Enumerable.Range(1, 4).Select(frame => $"shot.{frame}.dpx"), name =>
            Assert.Equal(Pictures.Rotated(Pictures.Codes(_scratch[name])), Pictures.Codes(_scratch[$"out/{name}"])));
    }

    [SkippableFact]
    public void GPUs_are_listed_and_an_unknown_one_is_refused()
    {
        ValidatedDevice.Need();
        Assert.StartsWith("0  ", Run.Tool("play", "--list-gpus").Succeeds().Out);
        Run.Tool("play", _shot, "--headless", "--gpu", "abacus").IsRefused("abacus", "0  ");
    }

    [SkippableFact]
    public void Without_a_display_or_a_driver_the_remedy_is_named()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "Only on Linux can a process be started with no display.");
        Run Play(params string[] arguments) => Run.Process(new ProcessStartInfo(Run.ToolPath, ["play", _shot, .. arguments])
        {
            Environment = { ["SDL_VIDEO_DRIVER"] = "x11", ["DISPLAY"] = null, ["VK_ICD_FILENAMES"] = _scratch["none.json"] },
        });
        Play().IsRefused("no display", "--headless");
        Play("--headless", "--engine", "gpu").IsRefused("no Vulkan device", "--engine cpu");
        Assert.Contains("engine: CPU", Play("--headless").Succeeds().Error);
    }
}
