namespace ColorPipe.Tests;

public sealed class PlayoutTests
{
    [Fact]
    public void The_manual_shows_this_code()
    {
        var code = File.ReadAllText(Path.Combine(Needs.Repository, "tests", "ColorPipe.Tests", "Playback", "Playout.cs"));
        Assert.Contains($"```csharp\n{code}```", File.ReadAllText(Path.Combine(Needs.Repository, "docs", "playout.md")));
    }

    [Fact]
    public void It_renders_a_frame()
    {
        using var scratch = new Scratch();
        Lut.Sample(9, EngineLuts.Look).Save(scratch["look.cube"]);
        var source = TestFrame.Noise(33, 7, PixelFormat.Dpx10);
        var shown = new TestFrame(33, 7, new(ChannelLayout.Bgra, SampleType.Bits8));
        using var playout = new MyServer.Playout(scratch["look.cube"]);
        playout.Render(source.Bytes, shown.Bytes, 33, 7, shown.Format);
        EngineAssert.Matches(Lut.Sample(9, EngineLuts.Look), source, shown);
    }
}
