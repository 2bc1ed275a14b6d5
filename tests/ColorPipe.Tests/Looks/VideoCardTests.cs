using ColorPipe.Simulation;
using ColorPipe.Tests.Checks;

namespace ColorPipe.Tests.Looks;

public sealed class VideoCardTests : IDisposable
{
    private static readonly ColourDevice Rec709 = ColourDevice.Standard("rec709");
    private static readonly ColourDevice Panel = ColourDevice.Standard("p3-d65:black=0.03");

    private static readonly VideoCardCurves Curves = new(Enumerable.Range(0, 256).Select(code => code / 255.0)
        .Select(drive => new Rgb(0.01 + 0.99 * drive, 0.95 * Math.Pow(drive, 0.9), 0.85 * Math.Pow(drive, 1.1))));

    private static readonly Lazy<DeviceModel> Calibrated = new(() => DeviceModel.Fit(
        new(new SimulatedProbe().Read(drive => Panel.Forward(Curves.Apply(drive)), 120).Patches) { VideoCardCurves = Curves }));

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("leave", "left to the card")]
    [InlineData("fold", "folded into the LUT")]
    public void A_look_is_right_with_the_curves_where_it_says(string mapping, string words)
    {
        Calibrated.Value.Save(_scratch["screen.json"]);
        var run = Run.Tool(
            "lut", "--reference", "rec709", "--target", _scratch["screen.json"], "--white", "adapt", "--size", "17",
            "--video-card", mapping, "-o", _scratch["look.cube"]).Succeeds();
        Assert.Contains(words, run.Out);
        var lut = Lut.Load(_scratch["look.cube"]);
        Verification Read(bool isCardLoaded) => Verification.Check(
            Bench.Exact(
                picture => Panel.Forward(isCardLoaded ? Curves.Apply(lut.Apply(picture)) : lut.Apply(picture)),
                Charts.ForVerification(Rec709)),
            Rec709, new() { Target = Calibrated.Value, Lut = lut });
        var right = Read(isCardLoaded: mapping == "leave");
        Assert.True(right.Passed);
        Assert.InRange(right.Causes!.Unexplained.Mean, 0, 0.3);
        Assert.Empty(right.Audit!.Warnings);
        Assert.False(Read(isCardLoaded: mapping != "leave").Passed);
    }

    [Fact]
    public void Curves_that_are_not_there_cannot_be_folded() =>
        Run.Tool("lut", "--reference", "rec709", "--target", "srgb", "--video-card", "fold", "-o", _scratch["a.cube"])
            .IsRefused("no video-card curves");
}
