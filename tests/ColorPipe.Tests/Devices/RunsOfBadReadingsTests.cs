using ColorPipe.Simulation;

namespace ColorPipe.Tests;

/// <summary>Faults in which wrong readings bear each other out.</summary>
public class RunsOfBadReadingsTests
{
    private static readonly SimulatedProbe Probe = new(17);
    private static readonly SimulatedProjector Display = new();

    private static readonly Rgb[] Ramps =
    [
        .. from top in new[] { Vector3D.All(1), Vector3D.Axis(0), Vector3D.Axis(1), Vector3D.Axis(2) }
           from step in Enumerable.Range(0, 33)
           select (top * (step / 32.0)).AsRgb(),
    ];

    [Fact]
    public void The_darkest_patches_of_each_ramp_that_repeat_a_bright_reading_are_all_left_out()
    {
        var patches = Probe.Read(Display.Light, Ramps).Patches.ToArray();
        int[] stuck = [.. Enumerable.Range(0, patches.Length).Where(i => i % 33 < 4)];
        foreach (var i in stuck)
            patches[i] = patches[i] with { Xyz = i == 0 ? Display.Light(Rgb.Grey(0.5)) : patches[i - 1].Xyz };
        var model = DeviceModel.Fit(new(patches));
        Assert.Equal(stuck.Select(i => i + 1), BadLines(model));
        Assert.InRange(Truth.Error(model, Display.Light).Mean, 0, 0.2);
        Assert.Contains(model.Report.Warnings, warning => warning.Contains("lost its signal"));
    }

    /// <summary>No order is broken: the ramp only seems to pause. A frozen pattern is read with fresh noise each time.</summary>
    [Theory]
    [InlineData(0, 20)]
    [InlineData(0.002, 23)]
    public void A_run_in_the_middle_of_a_ramp_is_left_out(double noise, int first)
    {
        var patches = Probe.Read(Display.Light, Ramps).Patches.ToArray();
        var random = new Random(1);
        for (var i = 20; i < 27; i++)
            patches[i] = patches[i] with { Xyz = patches[19].Xyz * (1 + noise * random.NextNormal()) };
        var bad = BadLines(DeviceModel.Fit(new(patches))).ToHashSet();
        Assert.Superset(Enumerable.Range(first + 1, 27 - first).ToHashSet(), bad);
        Assert.Subset(Enumerable.Range(21, 7).ToHashSet(), bad);
    }

    /// <summary>At the top of the red ramp, and at its foot, where the other ramps show that the device goes on.</summary>
    [Theory]
    [InlineData(58, 66, 58)]
    [InlineData(34, 41, 38)]
    public void A_run_that_looks_like_a_clip_or_a_crush_is_left_out(int from, int to, int firstVisible)
    {
        var patches = Probe.Read(Display.Light, Ramps).Patches.ToArray();
        for (var i = from; i < to; i++)
            patches[i] = patches[i] with { Xyz = patches[from - 1].Xyz };
        var bad = BadLines(DeviceModel.Fit(new(patches))).ToHashSet();
        Assert.Superset(Enumerable.Range(firstVisible + 2, to - firstVisible - 1).ToHashSet(), bad);
        Assert.Subset(Enumerable.Range(from + 1, to - from).ToHashSet(), bad);
    }

    [Fact]
    public void Dark_readings_that_only_rounding_makes_alike_are_kept()
    {
        var readings = Ramps.Select(drive => new Patch(drive, ((Vector3D)Display.Light(drive)).Map(x => Math.Round(x, 1)).AsXyz()));
        Assert.Empty(DeviceModel.Fit(new(readings)).Report.BadReadings);
    }

    [Fact]
    public void A_display_that_dims_with_the_picture_is_given_no_steps_by_a_chart_in_colour_order()
    {
        Xyz Dimming(Rgb drive) => Display.Light(drive) * (0.6 + 0.4 * drive.Max);
        var model = DeviceModel.Fit(Probe.Read(Dimming, [Rgb.Grey(1), .. Ramps.Where((_, i) => i % 2 == 0), .. Judge.Grid(5)]));
        Assert.DoesNotContain(model.Report.Warnings, warning => warning.Contains("stepped"));
        Assert.Equal(1, model.White.Y / Dimming(Rgb.Grey(1)).Y, 0.01);
    }

    [Fact]
    public void Darks_that_read_brighter_than_the_lights_are_left_out_though_no_two_are_alike()
    {
        var patches = Probe.Read(Display.Light, Ramps).Patches.ToArray();
        for (var i = 0; i < 5; i++)
            patches[i] = patches[i] with { Xyz = Display.Light(Rgb.Grey(0.6 + 0.02 * i)) };
        Assert.Equal([1, 2, 3, 4, 5], BadLines(DeviceModel.Fit(new(patches))));
    }

    [Fact]
    public void Identical_readings_at_a_clip_and_in_a_crushed_black_are_kept()
    {
        var clipping = Display with { Clip = new(0.8, 0.8, 0.7) };
        Xyz Light(Rgb drive) => clipping.Light(((Vector3D)drive).Map(level => level < 0.1 ? 0 : level).AsRgb());
        Assert.Empty(DeviceModel.Fit(new(Ramps.Select(drive => new Patch(drive, Light(drive))))).Report.BadReadings);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    [InlineData(4)]
    public void Where_most_repeats_of_white_are_stale_alike_the_other_colours_side_with_the_true_one(int trueWhite)
    {
        var patches = Probe.Read(Display.Light, 200).Patches.ToArray();
        int[] whites = [.. Enumerable.Range(0, patches.Length).Where(i => patches[i].Rgb == Rgb.Grey(1))];
        int[] stale = [.. whites.Where((_, place) => place != trueWhite)];
        foreach (var i in stale)
            patches[i] = patches[i] with { Xyz = patches[i].Xyz * 0.88 };
        var model = DeviceModel.Fit(new(patches));
        Assert.Equal(stale.Select(i => i + 1), BadLines(model));
        Assert.Equal(1, model.White.Y / Display.Light(Rgb.Grey(1)).Y, 0.01);
    }

    [Theory]
    [InlineData(0.37, 1.2)]
    [InlineData(0.8, 0.95)]
    public void A_step_in_brightness_is_taken_out_and_named(double time, double gain)
    {
        var model = DeviceModel.Fit((Probe with { Lamp = at => Vector3D.All(at < time ? 1 : gain) }).Read(Display.Light, 200));
        Assert.InRange(Truth.Error(model, Display.Light).Mean, 0, 0.04);
        Assert.Empty(model.Report.BadReadings);
        Assert.Equal(gain - 1, model.Report.Drift.Luminance, 0.005);
        Assert.Contains(model.Report.Warnings, warning => warning.StartsWith("The brightness stepped by", StringComparison.Ordinal));
    }

    [Fact]
    public void Unsteady_repeats_are_given_by_their_whole_spread_with_advice_that_suits_the_medium()
    {
        var colours = Probe.Read(Display.Light, Truth.Colours(60)).Patches;
        double[] levels = [0.96, 1.02, 0.97, 1.056];
        Patch[] patches = [.. levels.Select(level => new Patch(Rgb.Grey(1), Display.Light(Rgb.Grey(1)) * level)), .. colours];
        string Warning(MeasuredMedium medium) => Assert.Single(
            DeviceModel.Fit(new(patches) { Medium = medium }, new() { RejectBadReadings = false }).Report.Warnings,
            warning => warning.StartsWith("Repeats", StringComparison.Ordinal));
        Assert.Matches("10.0 %.*automatic brightness", Warning(MeasuredMedium.Emissive));
        Assert.Matches("10.0 %.*print is dry", Warning(MeasuredMedium.Reflective));
    }

    [Fact]
    public void Readings_at_the_corner_of_a_clip_are_kept()
    {
        var pq = ColourDevice.Standard("rec2100-pq");
        double Level(double drive) => Math.Min(pq.Forward(Rgb.Grey(drive)).Y, 1000);
        Xyz Wall(Rgb drive) => (Primaries.Rec2020.ToXyz() * ((Vector3D)drive).Map(Level)).AsXyz() + new Xyz(0.005, 0.005, 0.005);
        Rgb[] corner = [new(1, 0.749, 0.99), new(0.753, 0.89, 0.745), new(0.745, 0.3, 0.757)];
        Assert.Empty(DeviceModel.Fit(Probe.Read(Wall, [.. SimulatedProbe.Chart(200), .. corner])).Report.BadReadings);
    }

    [SkippableFact]
    public void A_real_LED_wall_whose_probe_lost_the_darks_is_fitted_without_them()
    {
        var model = DeviceModel.Fit(MeasurementSet.Load(Needs.Data("measurements/csv/led-wall-stale-darks.csv")));
        Assert.Equal(Enumerable.Range(0, 24).Select(i => 2 + 256 * (i / 6) + i % 6), BadLines(model));
        Assert.InRange(model.Report.CrossValidated.Mean, 0, 0.05);
        Assert.InRange(model.Describe().Contrast, 200_000, double.PositiveInfinity);
    }

    private static IEnumerable<int> BadLines(DeviceModel model) => model.Report.BadReadings.Select(bad => bad.Patch.Line);
}
