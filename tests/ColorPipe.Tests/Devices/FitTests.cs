using ColorPipe.Simulation;

namespace ColorPipe.Tests;

public class FitTests
{
    private static readonly SimulatedProbe Probe = new(11);

    [Fact]
    public void A_projector_and_a_print_are_told_apart_and_modelled_below_the_probes_noise()
    {
        Assert.Equal((ModelKind.Additive, ModelKind.Subtractive), (Fitted.Projector.Kind, Fitted.Film.Kind));
        Assert.InRange(Truth.Error(Fitted.Projector, Fitted.Display.Light).Mean, 0, 0.03);
        Assert.InRange(Truth.Error(Fitted.Film, Fitted.Print.Light).Mean, 0, 0.06);
        Assert.Empty(Fitted.Film.Report.BadReadings);
        Assert.Empty(Fitted.Film.Report.Warnings);
    }

    [Fact]
    public void Traits_are_those_that_were_simulated()
    {
        var traits = Fitted.Projector.Describe();
        Assert.Equal(Fitted.Display.Luminance, traits.White.Y, 0.1);
        Assert.Equal(Fitted.Display.Contrast, traits.Contrast, 60.0);
        Assert.Equal(Fitted.Display.Gamma.Y, traits.Gamma, 0.06);
        Assert.Equal(1, traits.Additivity, 0.003);
        Assert.Equal(Fitted.Display.Primaries.Green.Y, Chromaticity.FromXyz(traits.Green - traits.Black).Y, 0.0005);
    }

    [Fact]
    public void The_cross_validated_error_is_that_of_new_readings()
    {
        var (model, fresh) = (Fitted.Film, Probe.Read(Fitted.Print.Light, Truth.Colours(400)));
        var error = fresh.Patches.Average(patch => DeltaE.Ciede2000(patch.Xyz, model.Forward(patch.Rgb), model.White));
        Assert.InRange(model.Report.CrossValidated.Mean / error, 1 / 1.5, 1.5);
        Assert.True(model.Report.CrossValidated.Mean > model.Report.Residual.Mean);
    }

    [Fact]
    public void Twenty_patches_ramps_alone_or_the_surface_alone_still_fit_and_say_that_they_are_thin()
    {
        Rgb[] ramps = [.. Enumerable.Range(0, 36).Select(i => (Vector3D.Axis(i % 3) * (i / 3 / 11.0)).AsRgb())];
        Rgb[] surface = [.. Enumerable.Range(0, 125).Select(node => CubeLattice.Place(node, 5))
            .Where(drive => drive.Min == 0 || drive.Max == 1)];
        Assert.All([SimulatedProbe.Chart(20), ramps, surface], chart =>
        {
            var model = DeviceModel.Fit(Probe.Read(Fitted.Display.Light, chart));
            Assert.InRange(Truth.Error(model, Fitted.Display.Light).Mean, 0, 0.2);
            Assert.Contains(model.Report.Warnings, warning => warning.Contains("thin"));
        });
    }

    /// <summary>A film's form can follow the surface of such a cube, and then be anything at all inside it.</summary>
    [Theory]
    [InlineData(0.4, 1, ModelKind.Additive)]
    [InlineData(0, 1.3, ModelKind.Processed)]
    public void Secondary_segments_and_a_colour_control_are_modelled_inside_a_cube_of_which_only_the_surface_was_read(
        double secondaries, double colourControl, ModelKind kind)
    {
        var display = Fitted.Display with
        {
            Gamma = Vector3D.All(2.3),
            SecondarySegments = new Vector3D(1, 0.8, 0.3) * secondaries,
            ColourControl = colourControl,
        };
        Rgb[] surface = [.. Judge.Grid(8).Where(drive => drive.Min == 0 || drive.Max == 1)];
        var model = DeviceModel.Fit(Probe.Read(display.Light, surface));
        Assert.Equal(kind, model.Kind);
        Assert.InRange(Truth.Error(model, display.Light).Max, 0, 1);
    }

    [Fact]
    public void A_chart_too_large_for_one_site_a_patch_fits_and_its_bad_reading_is_found()
    {
        var patches = Probe.Read(Fitted.Display.Light, 2500).Patches.ToArray();
        patches[900] = patches[900] with { Xyz = patches[900].Xyz + new Xyz(5, 0, 0) };
        var model = DeviceModel.Fit(new(patches));
        Assert.InRange(Truth.Error(model, Fitted.Display.Light).Mean, 0, 0.01);
        Assert.Equal(901, Assert.Single(model.Report.BadReadings).Patch.Line);
    }

    [Fact]
    public void Readings_of_the_room_are_passed_over_and_a_ColorChecker_is_not()
    {
        var patches = Probe.Read(Fitted.Display.Light, 30).Patches.Select(patch => patch with { Name = "ColorChecker" });
        Patch[] room = [new(default, new(9, 9, 9)) { Name = "Chequer black" }, new(default, default) { Name = "ambient" }];
        Assert.Equal(30, DeviceModel.Fit(new([.. patches, .. room])).Report.PatchCount);
    }

    [Fact]
    public void The_same_readings_give_the_same_model() =>
        Assert.Equal(Truth.Colours(50).Select(Fitted.Projector.Forward), Truth.Colours(50)
            .Select(Fitted.Of(Fitted.Display.Light).Forward));

    [Fact]
    public void Invalid_readings_are_refused_with_the_cause()
    {
        static string Refusal(Func<Rgb, Xyz> device, IEnumerable<Rgb> chart) =>
            Assert.Throws<ColorPipeException>(() => DeviceModel.Fit(Probe.Read(device, [.. chart]))).Message;
        var light = Fitted.Display.Light;
        Assert.Contains("too few patches", Refusal(light, Truth.Colours(5)));
        Assert.Contains("no volume of RGB", Refusal(light, Enumerable.Range(0, 40).Select(i => Rgb.Grey(i / 39.0))));
        Assert.Contains("no volume of RGB", Refusal(light, Truth.Colours(40).Select(drive => drive with { B = 0.5 })));
        Assert.Contains("no volume of colour", Refusal(drive => light(Rgb.Grey(drive.G)), Truth.Colours(40)));
        Assert.Contains("line 1", Refusal(_ => new(double.NaN, 0, 0), Truth.Colours(40)));
        Assert.Throws<OperationCanceledException>(() => DeviceModel.Fit(Fitted.Film.Readings, null, null, new(canceled: true)));
    }

    [Fact]
    public void Refit_follows_a_new_lamp_from_24_patches_and_leaves_out_a_bad_one()
    {
        var aged = Fitted.Display with
        {
            Luminance = 40,
            Gamma = new(2.5, 2.6, 2.7),
            Contrast = 1400,
            Primaries = Primaries.P3Dci with { White = new(0.335, 0.355) }
        };
        var patches = Probe.Read(aged.Light, 24).Patches.ToArray();
        patches[9] = patches[9] with { Xyz = patches[9].Xyz + new Xyz(0, 9, 0) };
        var model = Fitted.Projector.Refit(new(patches));
        Assert.InRange(Truth.Error(model, aged.Light).Mean, 0, 0.15);
        Assert.Equal(10, Assert.Single(model.Refits[0].BadReadings).Patch.Line);

        var relamped = new SimulatedFilm(lampKelvin: 4900);
        Assert.InRange(Truth.Error(Fitted.Film.Refit(Probe.Read(relamped.Light, 24)), relamped.Light).Mean, 0, 0.15);
    }

    [Fact]
    public void The_least_certain_patches_lie_where_nothing_was_measured()
    {
        var half = DeviceModel.Fit(Probe.Read(Fitted.Print.Light, [.. SimulatedProbe.Chart(200).Where(drive => drive.B <= 0.5)]));
        var next = half.LeastCertain(20);
        Assert.Equal(20, next.Distinct().Count());
        Assert.InRange(next.Count(drive => drive.B > 0.5), 15, 20);
    }

    [Fact]
    public void A_refit_is_held_to_its_own_error_and_not_to_the_first_fits()
    {
        var model = Fitted.Projector;
        DeviceModel Refitted(double maxError) => new(
            model.Name, model.Response, model.Readings, model.Report,
                [model.Report with { CrossValidated = new(24, 1, 1, 1, maxError) }]);
        Assert.True(Refitted(1).IsUsable);
        Assert.False(Refitted(double.NaN).IsUsable);
    }
}
