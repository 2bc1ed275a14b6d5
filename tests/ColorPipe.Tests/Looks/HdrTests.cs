using ColorPipe.Simulation;
using ColorPipe.Tests.Checks;

namespace ColorPipe.Tests.Looks;

public sealed class HdrTests : IDisposable
{
    private static readonly ColourDevice Pq = ColourDevice.Standard("p3-d65-pq");

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Highlights_roll_off_by_the_spline_of_BT2390()
    {
        // 1,000 cd/m² is a signal of 0.751827. The knee is at 1.5 of that less 0.5, and midway from there to the top, a Hermite
        // spline is at the mean of its ends and an eighth of its first slope.
        const double Peak = 0.751827, Knee = 1.5 * Peak - 0.5, Midway = (Knee + Peak) / 2 + (1 - Knee) / 8;
        var screen = ColourDevice.Standard("p3-d65:gamma=2.2:luminance=1000");
        var look = FilmLook.Build(Pq, screen, new() { Size = 17, ToneMap = ToneMapping.Bt2390 });
        double Signal(double level) => TransferFunction.Pq.Encode(look.Wanted(Rgb.Grey(level)).Y / 10_000);
        Assert.Equal(0.6, Signal(0.6), 1e-9);
        Assert.Equal(Midway, Signal((Knee + 1) / 2), 1e-5);
        Assert.Equal(Peak, Signal(1), 1e-5);
        var orange = new Rgb(0.9, 0.7, 0.5);
        Assert.Equal(0, Chromaticity.FromXyz(look.Wanted(orange)).DeltaUvPrime(Chromaticity.FromXyz(Pq.Forward(orange))), 1e-9);
        Assert.Equal(0, look.Audit.Nodes.Wild);

        look.Save(_scratch["look.cube"]);
        var expected = Expectation.OnTarget(Pq, screen, new() { Lut = Lut.Load(_scratch["look.cube"]) }, default);
        Assert.Equal(look.Wanted(orange), expected.Wanted(orange));
    }

    [Fact]
    public void A_roll_off_ends_before_the_flat_of_a_screens_own_shoulder()
    {
        static double Shoulder(double light) => 0.02 + light / Math.Pow(1 + Math.Pow(light / 700, 6), 1 / 6.0);
        static double Light(double signal) => Shoulder(10_000 * TransferFunction.Pq.Decode(signal));
        var screen = DeviceModel.Fit(
            new SimulatedProbe().Read(drive => (Primaries.Rec2020.ToXyz() * ((Vector3D)drive).Map(Light)).AsXyz(), 250));
        var look = LookTransform.Build(Pq, screen, new() { ToneMap = ToneMapping.Bt2390 });
        Assert.InRange(look.Wanted(Rgb.Grey(1)).Y, 0.95 * 700, 700);

        // The screen is within 1 % of its peak from a signal of 0.77.
        Assert.InRange(look.Solve(Rgb.Grey(1)).Drive.Max, 0.7, 0.78);
    }

    [Theory]
    [InlineData("p3-d65-pq", 10_000)]
    [InlineData("rec2100-pq:peak=1000", 1000)]
    [InlineData("rec2100-hlg", 1000)]
    public void A_chart_reaches_the_peak_and_keeps_diffuse_white(string name, double peak)
    {
        var space = ColourDevice.Standard(name);
        var patches = Charts.ForVerification(space).Patches;
        Assert.Equal(1, patches.Max(patch => space.Forward(patch.Rgb).Y) / peak, 0.005);
        Assert.Equal(203, space.Forward(patches.Single(patch => patch.Name == "White").Rgb).Y, 1.0);
    }

    [Fact]
    public void A_highlight_that_passes_in_CIEDE2000_fails_in_ITP()
    {
        var readings = Bench.Exact(drive => Pq.Forward(drive) * (drive.Min == 1 ? 0.87 : 1), Charts.ForVerification(Pq));
        var result = Verification.Check(readings, Pq, new() { MaxItpTolerance = 5 });
        Assert.Equal(720 * (1 - TransferFunction.Pq.Encode(0.87)), result.Rows.Row("max-itp").Value, 0.01);
        Assert.Equal(CheckStatus.Pass, result.Rows.Row("max").Status);
        Assert.False(result.Passed);
    }

    [Fact]
    public void A_display_that_clips_is_told_of_peak_auto()
    {
        var readings = Bench.Exact(ColourDevice.Standard("p3-d65-pq:peak=700").Forward, Charts.ForVerification(Pq));
        Assert.Contains(Verification.Check(readings, Pq).Notes, note => note.Contains("pq:peak=auto,", StringComparison.Ordinal));
        Assert.True(Verification.Check(readings, ColourDevice.Standard("p3-d65-pq:peak=auto")).Passed);
    }

    [Theory]
    [InlineData(WhiteMapping.Fit)]
    [InlineData(WhiteMapping.Adapt)]
    public void A_film_look_can_set_its_white(WhiteMapping mapping)
    {
        var stock = ColourDevice.Standard("kodak-2383");
        var look = FilmLook.Build(stock, Pq, new() { Size = 5, White = mapping, WhiteLevel = 300 });
        Assert.Equal(300, Pq.Forward(look.Apply(Rgb.Grey(1))).Y, 0.01);
    }

    [Fact]
    public void A_white_beyond_the_target_is_refused() =>
        Run.Tool("lut", "--reference", "rec709", "--target", "srgb", "--white-level", "100", "-o", _scratch["a.cube"])
            .IsRefused("80.0 cd/m²", "--white-level");
}
