using ColorPipe.Simulation;

namespace ColorPipe.Tests;

public class LookTests
{
    private static readonly ColourDevice Rec709 = ColourDevice.Standard("rec709");

    [Theory]
    [InlineData(2)]
    [InlineData(9)]
    public void A_space_onto_itself_is_the_identity(int size)
    {
        var look = FilmLook.Build(Rec709, Rec709, new() { Size = size });
        Assert.All(Truth.Colours(100), colour => Assert.InRange(((Vector3D)look.Apply(colour) - colour).Length, 0, 1e-5));
        Assert.Equal(0, look.Prediction.OutOfGamut);
        Assert.False(look.IsOutOfGamut(new(0, 1, 0)));
        Assert.True(FilmLook.Build(ColourDevice.Standard("rec2020"), Rec709, look.Options).IsOutOfGamut(new(0, 1, 0)));
    }

    [Fact]
    public void The_papers_64_nodes_at_10_bits_hold_whole_codes_of_the_exact_inverse()
    {
        var target = ColourDevice.Standard("rec2020");
        var look = FilmLook.Build(Rec709, target, new() { Size = 64, Bits = 10, TuneNodes = false });
        Assert.All(Enumerable.Range(0, 200).Select(i => CubeLattice.Place(i * 1301, 64)), node =>
        {
            var (codes, exact) = ((Vector3D)look.Apply(node) * 1023, (Vector3D)target.Inverse(Rec709.Forward(node)) * 1023);
            Assert.InRange((codes - codes.Map(Math.Round)).Length, 0, 1e-3);
            Assert.InRange((codes - exact).Map(Math.Abs).Max, 0, 0.501);
        });
    }

    [Fact]
    public void The_true_projector_shows_the_true_film_and_the_prediction_is_honest()
    {
        var look = FilmLook.Build(Fitted.Film, Fitted.Projector,
            new() { Size = 33, White = WhiteMapping.Absolute, Black = BlackMapping.Clip });
        var reachable = Truth.Colours(1500).Where(picture => Fitted.Projector.CanShow(Fitted.Film.Forward(picture))).ToArray();
        double Error(Func<Rgb, Xyz> film, Func<Rgb, Xyz> projector) =>
            reachable.Average(picture => DeltaE.Ciede2000(film(picture), projector(look.Apply(picture)), look.White));
        Assert.InRange(Error(Fitted.Print.Light, Fitted.Display.Light), 0, 0.1);
        Assert.Equal(Error(Fitted.Film.Forward, Fitted.Projector.Forward), look.Prediction.BetweenNodes.Mean, 0.005);
        Assert.Equal(1 - reachable.Length / 1500.0, look.Prediction.OutOfGamut, 0.04);
    }

    [Fact]
    public void Tuning_lowers_the_error_between_nodes_and_pins_black_and_white()
    {
        var plain = FilmLook.Build(Fitted.Film, Fitted.Projector, new() { Size = 17, TuneNodes = false });
        var tuned = FilmLook.Build(Fitted.Film, Fitted.Projector, new() { Size = 17 });
        Assert.InRange(tuned.Prediction.BetweenNodes.Mean / plain.Prediction.BetweenNodes.Mean, 0, 0.7);
        Assert.InRange(plain.Prediction.OnNodes.Median, 0, 0.005);
        Assert.Equal((plain.Apply(default), plain.Apply(Rgb.Grey(1))), (tuned.Apply(default), tuned.Apply(Rgb.Grey(1))));
    }

    [Fact]
    public void A_D65_white_is_scaled_to_fit_a_greenish_projector_and_no_channel_clips_below_it()
    {
        var look = FilmLook.Build(Rec709, Fitted.Projector, new() { Size = 17 });
        Assert.Equal(1, look.Apply(Rgb.Grey(1)).Max, 1e-3);
        Assert.InRange(Chromaticity.FromXyz(look.Shown(Rgb.Grey(1))).DeltaUvPrime(Chromaticity.D65), 0, 1e-5);
        Assert.All([252, 253, 254], code =>
            Assert.InRange(((Vector3D)look.Apply(Rgb.Grey((code + 1) / 255.0)) - look.Apply(Rgb.Grey(code / 255.0))).Min,
                0.5 / 255, 1.5 / 255));
    }

    [Fact]
    public void Adapt_maps_white_to_white_and_absolute_keeps_luminance()
    {
        Assert.Equal(1, FilmLook.Build(Rec709, Fitted.Projector, new() { Size = 3, White = WhiteMapping.Adapt })
            .Apply(Rgb.Grey(1)).Min, 1e-3);
        var absolute =
            FilmLook.Build(Rec709, Fitted.Projector, new() { Size = 3, White = WhiteMapping.Absolute, TuneNodes = false });
        Assert.Equal(100 * Math.Pow(0.5, 2.4), absolute.Shown(Rgb.Grey(0.5)).Y, 0.01);
    }

    [Theory]
    [InlineData("p3-dci", 3794, 3960, 3890)]
    [InlineData("p3-d65", 3883, 3960, 4092)]
    public void Cinema_XYZ_keeps_its_headroom(string reference, int x, int y, int z)
    {
        var look = FilmLook.Build(ColourDevice.Standard(reference), ColourDevice.Standard("dcdm"), new() { Size = 2 });
        Assert.Equal(new Vector3D(x, y, z), ((Vector3D)look.Apply(Rgb.Grey(1)) * 4095).Map(Math.Round));
    }

    [Theory]
    [InlineData(BlackMapping.Blend)]
    [InlineData(BlackMapping.Clip)]
    public void A_bluish_black_is_never_raised_to_make_it_neutral(BlackMapping black)
    {
        var target = new FormulaDevice((Fitted.Display with { Contrast = 1000, BlackTint = new(0.25, 0.25) }).Light);
        var look = FilmLook.Build(Rec709, target, new() { Size = 33, Black = black });
        Assert.Equal(default, look.Apply(default));
        if (black == BlackMapping.Clip)
            Assert.InRange(look.Apply(Rgb.Grey(0.03)).Max, 0, 1e-3);
    }

    [Fact]
    public void Blended_shadows_on_a_1000_to_1_device_are_distinct_rising_and_untinted()
    {
        var device = Fitted.Display with { Contrast = 1000, BlackTint = Chromaticity.D65 };
        var look = FilmLook.Build(Rec709, DeviceModel.Fit(new SimulatedProbe { Floor = 0.003 }.Read(device.Light, 200)),
            new() { Size = 33 });
        var drives = Enumerable.Range(0, 17).Select(code => look.Apply(Rgb.Grey(code / 255.0))).ToArray();
        Assert.All(drives.Zip(drives.Skip(1)), pair =>
            Assert.InRange(((Vector3D)pair.Second - pair.First).Min, 1 / 1023.0, 0.01));
        Assert.All(drives, drive => Assert.InRange(Lab.FromXyz(device.Light(drive), look.White).ToLch().C, 0, 0.1));
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(16)]
    [InlineData(17)]
    public void Legal_range_puts_black_and_white_on_their_codes(int size)
    {
        var full = FilmLook.Build(Rec709, Fitted.Projector, new() { Size = size });
        var options = full.Options with { LegalRangeInput = true, LegalRangeOutput = true };
        var legal = FilmLook.Build(Rec709, Fitted.Projector, options);
        double Miss(double level)
        {
            var codes = (Vector3D)legal.Apply(Rgb.Grey((64 + 876 * level) / 1023)) * 1023;
            return (codes - ((Vector3D)full.Apply(Rgb.Grey(level)) * 876 + Vector3D.All(64))).Length;
        }

        Assert.InRange(Math.Max(Miss(0), Miss(1)), 0, 0.01);
        if (size > 3)
            Assert.InRange(Miss(0.5), 0, 0.5);
    }

    [Fact]
    public void A_legal_white_that_whole_codes_cannot_reach_is_remarked_on()
    {
        var options = new LookOptions { Size = 17, LegalRangeInput = true };
        Assert.Empty(FilmLook.Build(Rec709, Rec709, options).Notes);
        Assert.Contains(
            "leave out LookOptions.Bits", Assert.Single(FilmLook.Build(Rec709, Rec709, options with { Bits = 10 }).Notes));
    }

    [Fact]
    public void Two_printer_points_are_25_codes_of_a_denser_print()
    {
        var plain = FilmLook.Build(Fitted.Film, Fitted.Projector,
            new() { Size = 2, Black = BlackMapping.Clip, TuneNodes = false });
        var timed = FilmLook.Build(Fitted.Film, Fitted.Projector, plain.Options with { PrinterLights = (2, 0, -2) });
        Assert.InRange(((Vector3D)timed.Wanted(Rgb.Grey(0.5)) - plain.Wanted(
            new(0.5 - 25 / 1023.0, 0.5, 0.5 + 25 / 1023.0))).Length, 0, 1e-9);
    }

    [Fact]
    public void Flare_is_allowed_for()
    {
        var options = new LookOptions
        {
            Size = 5,
            White = WhiteMapping.Absolute,
            Black = BlackMapping.Clip,
            TuneNodes = false,
            Flare = 0.01
        };
        var drive = FilmLook.Build(Rec709, Rec709, options).Apply(Rgb.Grey(0.25));
        Assert.Equal(Math.Pow(Math.Pow(0.25, 2.4) - 0.01, 1 / 2.4), drive.G, 1e-4);
    }

    [Fact]
    public void Invalid_options_are_refused_with_the_cause()
    {
        static string Refusal(ColourDevice reference, LookOptions options) =>
            Assert.Throws<ColorPipeException>(() => FilmLook.Build(reference, Rec709, options)).Message;
        Assert.Contains("2 to 129", Refusal(Rec709, new() { Size = 130 }));
        Assert.Contains("not a film", Refusal(Rec709, new() { PrinterLights = (1, 0, 0) }));
        Assert.Contains("Flare", Refusal(Rec709, new() { Flare = double.NaN }));
        var relative = DeviceModel.Fit(new(new SimulatedProbe().Read(Fitted.Display.Light, 30).Patches) { IsRelative = true });
        Assert.Contains("relative", Refusal(relative, new() { White = WhiteMapping.Absolute }));
    }
}
