using ColorPipe.Simulation;
using ColorPipe.Tests.Checks;

namespace ColorPipe.Tests.Looks;

public class ChangedSpaceTests
{
    private static readonly ColourDevice Rec709 = ColourDevice.Standard("rec709");

    [Fact]
    public void Gamma_white_luminance_and_primaries_change()
    {
        var space = ColourDevice.Standard("rec709:gamma=2.2:white=0.3067,0.318:luminance=120:primaries=.68,.32,.265,.69,.15,.06");
        var grey = space.Forward(Rgb.Grey(0.5));
        Assert.Equal(120 * Math.Pow(0.5, 2.2), grey.Y, 1e-9);
        Assert.Equal(0, Chromaticity.FromXyz(grey).DeltaUvPrime(new(0.3067, 0.318)), 1e-9);
        Assert.Equal(0, Chromaticity.FromXyz(space.Forward(new(0, 1, 0))).DeltaUvPrime(new(0.265, 0.69)), 1e-9);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.1)]
    [InlineData(1)]
    public void A_black_gives_BT1886(double signal) => Assert.Equal(
        Bt1886(signal, 120, 0.05), ColourDevice.Standard("rec709:luminance=120:black=0.05").Forward(Rgb.Grey(signal)).Y, 1e-9);

    [Theory]
    [InlineData("srgb:black=0.2:white=d50")]
    [InlineData("p3-dci:black=0.024:primaries=rec2020")]
    [InlineData("p3-d65-pq:black=0.05")]
    [InlineData("rec2100-pq:peak=1000")]
    [InlineData("rec2100-hlg:peak=2000:black=0.01")]
    [InlineData("dcdm:luminance=108")]
    public void A_changed_space_has_an_exact_inverse(string name) =>
        Assert.InRange(Truth.RoundTrip(ColourDevice.Standard(name), 100), 0, 1e-4);

    // BT.2408, table 4.
    [Theory]
    [InlineData(400, 101)]
    [InlineData(2000, 343)]
    public void The_white_of_HLG_follows_its_peak(int peak, double white)
    {
        var space = ColourDevice.Standard($"rec2100-hlg:peak={peak}");
        Assert.Equal(white, space.White.Y, 1.0);
        Assert.Equal(white, space.Forward(Rgb.Grey(0.75)).Y, 1.0);
    }

    [Theory]
    [InlineData("rec709:gamma", "name=value")]
    [InlineData("rec709:", "name=value")]
    [InlineData("rec709:gamma=2,2", "from 1 to 4")]
    [InlineData("rec709:gamma=NaN", "from 1 to 4")]
    [InlineData("rec709:gamma=2.2:gamma=2.4", "twice")]
    [InlineData("rec709:lamp=d65", "gamma=")]
    [InlineData("rec709:white=0.7,0.2", "triangle")]
    [InlineData("rec709:white=6500", "x,y")]
    [InlineData("rec709:primaries=.3,.3,.3,.3,.3,.3", "triangle")]
    [InlineData("rec709:black=50", "from 0 to 10")]
    [InlineData("rec2100-pq:gamma=2.2", "peak=")]
    [InlineData("rec2100-pq:peak=100:luminance=200", "above the peak")]
    [InlineData("kodak-2383:lamp=candle", "xenon")]
    [InlineData("kodak-2383:gamma=2", "lamp=")]
    public void A_wrong_change_is_refused(string name, string cause) =>
        Assert.Contains(cause, Assert.Throws<ColorPipeException>(() => ColourDevice.Standard(name)).Message);

    [Fact]
    public void A_perfect_BT1886_display_is_told_of_black_auto_and_passes_with_it()
    {
        Xyz Display(Rgb drive) => (Primaries.Rec709.ToXyz() * ((Vector3D)drive).Map(level => Bt1886(level, 120, 0.12))).AsXyz();
        var readings = Bench.Exact(Display, Charts.ForVerification(Rec709));
        var options = new VerifyOptions { White = WhiteMapping.Fit };
        var failed = Verification.Check(readings, Rec709, options);
        Assert.False(failed.Passed);
        Assert.Contains(failed.Notes, note => note.Contains("rec709:black=auto", StringComparison.Ordinal));
        var passed = Verification.Check(readings, ColourDevice.Standard("rec709:black=auto"), options);
        Assert.InRange(passed.Judged.DeltaE00.Max, 0, 1e-3);
    }

    [Theory]
    [InlineData(WhiteMapping.Fit, 200)]
    [InlineData(WhiteMapping.Absolute, 100)]
    public void A_look_takes_the_black_of_its_target(WhiteMapping mapping, double white)
    {
        var screen = ColourDevice.Standard("p3-d65:gamma=2.2:luminance=200:black=0.1");
        var look = FilmLook.Build(ColourDevice.Standard("rec709:black=auto"), screen, new() { Size = 11, White = mapping });
        Assert.Equal(Bt1886(0.1, white, 0.1), screen.Forward(look.Apply(Rgb.Grey(0.1))).Y, 1e-3);
        Assert.Equal(default, look.Apply(default));
    }

    [Fact]
    public void A_target_cannot_take_its_own_black() =>
        Assert.Throws<ColorPipeException>(() => FilmLook.Build(Rec709, ColourDevice.Standard("srgb:black=auto")));

    /// <summary>Annex 1, as it is printed.</summary>
    private static double Bt1886(double signal, double white, double black)
    {
        var span = Math.Pow(white, 1 / 2.4) - Math.Pow(black, 1 / 2.4);
        return Math.Pow(span, 2.4) * Math.Pow(signal + Math.Pow(black, 1 / 2.4) / span, 2.4);
    }
}
