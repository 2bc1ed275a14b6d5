using static System.FormattableString;

namespace ColorPipe;

/// <summary>What all the checks ask of readings.</summary>
internal static class CheckReadings
{
    /// <summary>Half a step of 8 bits and a little more, so that a patch is known through any signal path.</summary>
    private const double SameDrive = 0.0025;

    public static Xyz Missing => new(double.NaN, double.NaN, double.NaN);

    public static bool IsNear(this Rgb drive, Rgb other) => ((Vector3D)drive - other).Abs().Max <= SameDrive;

    public static void RequireSound(MeasurementSet set) => ReadingLimits.Require(set.Patches, set.Source, "a check");

    /// <summary>The readings that a device's colours can be held to.</summary>
    public static (Patch[] Patches, string[] Notes) Plain(MeasurementSet set, ColourDevice device)
    {
        RequireSound(set);
        if (set.IsDcdm && device is PrintStock or { Definition: not null, IsDcdm: false })
        {
            throw new ColorPipeException(
                set.Source, null, $"the patches are X′Y′Z′ codes, but {device.Name} takes RGB; use dcdm.");
        }

        List<string> notes = [];

        // No refusal, since a model's readings lose the mark on their way through ArgyllCMS.
        if (set.IsDcdm && device is DeviceModel { Readings.IsDcdm: false })
            notes.Add($"The patches are X′Y′Z′ codes, but {device.Name} was read in RGB; check that one input took both.");
        Patch[] plain = [.. set.Patches.Where(patch => patch.IsPlain)];
        if (plain.Length == 0)
        {
            throw new ColorPipeException(
                set.Source, null, "no full field was read at the centre of the screen; measure a chart there.");
        }

        if (set.Patches.Count - plain.Length is > 0 and var others)
            notes.Add(Invariant($"Passed over {others} readings of the screen's edges, the chequerboard or ambient light."));
        return (plain, [.. notes]);
    }

    public static Xyz Median(IEnumerable<Patch> patches) => Sampling.Median(patches.Select(patch => patch.Xyz));

    /// <summary>The readings of a device's white, which for a space with headroom is not full drive.</summary>
    public static Patch[] Whites(IEnumerable<Patch> patches, ColourDevice device)
    {
        var drive = device.WhiteDrive;
        return [.. patches.Where(patch => patch.Rgb.IsNear(drive))];
    }

    /// <summary>The readings' luminance over the expected: at white, or with no white over the brighter half.</summary>
    public static double Gain(Patch[] patches, ColourDevice device, Func<Rgb, Xyz> expected, string source)
    {
        var guides = Whites(patches, device) is { Length: > 0 } whites
            ? whites
            : patches.OrderByDescending(patch => expected(patch.Rgb).Y).Take((patches.Length + 1) / 2);
        var gain = Sampling.Median(guides.Select(patch => patch.Xyz.Y / expected(patch.Rgb).Y));
        return gain > 0 && double.IsFinite(gain)
            ? gain
            : throw new ColorPipeException(source, null, "no reading is bright enough to set the scale by; measure white.");
    }

    public static void RequireTolerances(params ReadOnlySpan<double> tolerances)
    {
        foreach (var tolerance in tolerances)
        {
            if (!(tolerance >= 0))
                throw new ColorPipeException("A tolerance is a number of 0 or more.");
        }
    }
}
