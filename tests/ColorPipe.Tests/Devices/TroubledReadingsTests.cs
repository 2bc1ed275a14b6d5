using ColorPipe.Simulation;

namespace ColorPipe.Tests;

public class TroubledReadingsTests
{
    private static readonly SimulatedProbe Probe = new(13);
    private static readonly SimulatedProjector Display = new();

    [Fact]
    public void Lingering_stale_and_overbright_readings_are_left_out_and_listed()
    {
        var chart = SimulatedProbe.Chart(200);
        (chart[50], chart[51]) = (new(0.9, 0.9, 1), new(0, 0, 0.39));
        var patches = Probe.Read(Display.Light, chart).Patches.ToArray();
        patches[51] = patches[51] with { Xyz = patches[51].Xyz * 0.5 + patches[50].Xyz * 0.5 };
        patches[80] = patches[80] with { Xyz = patches[79].Xyz };
        patches[130] = patches[130] with { Xyz = patches[0].Xyz * 1.3 };
        Assert.Equal(Rgb.Grey(1), patches[80].Rgb);

        var model = DeviceModel.Fit(new(patches));
        Assert.Equal([52, 81, 131], model.Report.BadReadings.Select(bad => bad.Patch.Line));
        Assert.Equal(DriftHandling.Steady, model.Report.Drift.Handling);
        Assert.InRange(Truth.Error(model, Display.Light).Mean, 0, 0.03);
        Assert.Empty(DeviceModel.Fit(new(patches), new() { RejectBadReadings = false }).Report.BadReadings);
    }

    [Fact]
    public void One_overbright_white_of_two_is_not_taken_for_drift()
    {
        var patches = Probe.Read(Display.Light, [Rgb.Grey(1), .. Truth.Colours(120), Rgb.Grey(1)]).Patches.ToArray();
        patches[^1] = patches[^1] with { Xyz = patches[^1].Xyz * 1.3 };
        var model = DeviceModel.Fit(new(patches));
        Assert.Equal(122, Assert.Single(model.Report.BadReadings).Patch.Line);
        Assert.InRange(Truth.Error(model, Display.Light).Mean, 0, 0.04);
    }

    [Fact]
    public void A_slightly_stale_white_is_convicted_by_its_repeats_on_a_device_that_is_hard_to_predict()
    {
        var patches = Probe.Read(Rough, 200).Patches.ToArray();
        Assert.Equal(Rgb.Grey(1), patches[80].Rgb);
        patches[80] = patches[80] with { Xyz = patches[80].Xyz * 0.93 };
        Assert.Equal(81, Assert.Single(DeviceModel.Fit(new(patches)).Report.BadReadings).Patch.Line);
    }

    [Theory]
    [InlineData(0.9, true)]
    [InlineData(1.0, false)]
    public void Repeats_convict_a_lone_reading_only_where_the_other_colours_take_their_side(double expected, bool convicted)
    {
        double[] levels = [0.9, 0.9, 0.9, 1];
        var readings = Array.ConvertAll(levels, level => new Reading(Rgb.Grey(1), Reading.White * level));
        var heldOut = new HeldOut(Lab.FromXyz(Reading.White * expected, Reading.White), SquaredDeviations: 0);
        Assert.Equal([false, false, false, convicted], BadReadings.Find(readings, [heldOut, heldOut, heldOut, heldOut]));
    }

    [Fact]
    public void Repeats_that_disagree_with_no_smooth_drift_are_warned_of()
    {
        var space = ColourDevice.Standard("rec709");
        var colours = Truth.Colours(100).Select(drive => new Patch(drive, space.Forward(drive)));
        double[] levels = [0.97, 1.03, 0.97, 1.03];
        var whites = levels.Select(level => new Patch(Rgb.Grey(1), space.White * level));
        var model = DeviceModel.Fit(new([.. whites, .. colours]), new() { RejectBadReadings = false });
        Assert.Contains(model.Report.Warnings, warning => warning.StartsWith("Repeats of a patch", StringComparison.Ordinal));
    }

    [Fact]
    public void A_chart_that_is_read_many_times_over_still_reports_an_honest_error()
    {
        var chart = SimulatedProbe.Chart(60);
        var model = DeviceModel.Fit(new(chart.SelectMany(drive => Enumerable.Repeat(new Patch(drive, Rough(drive)), 8))));
        Assert.InRange(model.Report.CrossValidated.Mean / Truth.Error(model, Rough).Mean, 0.5, 2);
    }

    [Fact]
    public void A_black_of_zero_or_just_below_is_accepted()
    {
        var oled = Display with { Contrast = double.PositiveInfinity };
        var model = DeviceModel.Fit(
            new([.. Probe.Read(oled.Light, 150).Patches, new(default, default), new(default, new(-0.0004, -0.0002, -0.001))]));
        Assert.Empty(model.Report.BadReadings);
        Assert.InRange(model.Forward(default).Y, 0, 0.001);
        Assert.InRange(Truth.Error(model, oled.Light).Mean, 0, 0.04);
    }

    [Fact]
    public void Repeated_whites_are_averaged_and_give_the_noise()
    {
        var space = ColourDevice.Standard("rec709");
        var colours = Truth.Colours(100).Select(drive => new Patch(drive, space.Forward(drive)));
        var model = DeviceModel.Fit(
            new([new(Rgb.Grey(1), space.White * 0.999), new(Rgb.Grey(1), space.White * 1.001), .. colours]));
        Assert.Equal(100, model.White.Y, 0.03);
        Assert.True(model.Report.Noise.FromRepeats);
        Assert.Equal(0.001 * Math.Sqrt(2), model.Report.Noise.Luminance, 1e-6);
    }

    [Fact]
    public void A_lamp_that_loses_18_percent_and_turns_bluer_is_compensated_and_reported()
    {
        var readings = (Probe with { Lamp = time => new(1 - 0.19 * time, 1 - 0.18 * time, 1 - 0.12 * time) })
            .Read(Display.Light, 240);
        var model = DeviceModel.Fit(readings);
        Assert.InRange(Truth.Error(model, Display.Light).Mean, 0, 0.04);
        Assert.Equal(DriftHandling.ToStart, model.Report.Drift.Handling);
        Assert.Equal(-0.18, model.Report.Drift.Luminance, 0.005);
        Assert.True(model.Report.Drift is { DeltaX: < -0.005, DeltaY: < -0.005 });

        var raw = DeviceModel.Fit(readings, new() { CompensateDrift = false });
        Assert.Equal(DriftHandling.LeftIn, raw.Report.Drift.Handling);
        Assert.True(Truth.Error(raw, Display.Light).Mean > 0.5);
    }

    [Fact]
    public void A_white_segment_is_modelled_and_is_no_outlier()
    {
        var wheel = Display with { WhiteSegment = 1.2 };
        var model = Fitted.Of(wheel.Light);
        Assert.Empty(model.Report.BadReadings);
        Assert.Equal(2.2, model.Describe().Additivity, 0.02);
        Assert.InRange(Truth.Error(model, wheel.Light).Mean, 0, 0.04);
        Assert.InRange(Truth.RoundTrip(model, 2000), 0, 0.01);
    }

    [Fact]
    public void Creases_from_a_clipped_matrix_are_modelled_and_are_no_outliers()
    {
        var vivid = Display with { Saturation = 1.25 };
        var model = Fitted.Of(vivid.Light, 250);
        Assert.Empty(model.Report.BadReadings);
        Assert.Equal(ModelKind.Processed, model.Kind);
        Assert.InRange(Truth.Error(model, vivid.Light).Mean, 0, 0.05);
    }

    [Fact]
    public void A_channel_that_clips_is_no_outlier_and_gets_the_lowest_drive_that_serves()
    {
        var model = Fitted.Of((Display with { Clip = new(1, 1, 0.7) }).Light);
        Assert.Empty(model.Report.BadReadings);
        Assert.All(Enumerable.Range(10, 91), step =>
            Assert.Equal(Math.Min(step / 100.0, 0.7), model.Inverse(model.Forward(new(0.4, 0.5, step / 100.0))).B, 0.005));
    }

    [Fact]
    public void A_ramp_that_dips_is_inverted_to_rising_drive_and_unbroken_colour()
    {
        static double Dipping(double level) => level - 0.09 * Math.Exp(-Math.Pow((level - 0.6) / 0.05, 2));
        var model = Fitted.Of(drive => Display.Light(drive with { G = Dipping(drive.G) }), 500);
        var wanted = Enumerable.Range(20, 81).Select(step => Display.Light(new(0.3, step / 100.0, 0.3))).ToArray();
        var drives = Array.ConvertAll(wanted, model.Inverse);
        Assert.Equal(drives.Select(drive => drive.G).Order(), drives.Select(drive => drive.G));
        Assert.All(wanted.Zip(drives), pair =>
            Assert.InRange(DeltaE.Ciede2000(pair.First, model.Forward(pair.Second), model.White), 0, 0.1));
    }

    /// <summary>A display with ripples too fine for a small chart to follow, as an LCD has.</summary>
    private static Xyz Rough(Rgb drive)
    {
        var (x, y, z) = Display.Light(drive);
        double Ripple(double phase) => 1 + 0.01 * Math.Sin(97 * drive.R + 61 * drive.G + 143 * drive.B + phase);
        return new(x * Ripple(0), y * Ripple(1), z * Ripple(2));
    }
}
