namespace ColorPipe;

/// <summary>A new reading that neither the baseline nor the drift in the other readings explains.</summary>
/// <param name="Patch">The reading, with its line.</param>
/// <param name="DeltaE">Its ΔE00 from what the others predict.</param>
/// <param name="IsLeftOut">
/// True where it is plainly bad: the patch before it lingers in it, or its repeats contradict it. Any other may be a real
/// fault of the device, so it counts towards the verdict.
/// </param>
public readonly record struct SuspectReading(Patch Patch, double DeltaE, bool IsLeftOut);

/// <summary>Finds suspect readings. Drift moves many colours together; a bad reading stands alone.</summary>
internal static class LoneReadings
{
    // An error below this moves no figure far.
    private const double Visible = 0.75;

    // Each suspect costs a few refits, and more than this many is a fault of the run and not of a reading.
    private const int Most = 4;

    /// <param name="patches">The readings in order, in the baseline's unit.</param>
    /// <param name="baseline">The device as it was.</param>
    /// <param name="noise">What an unchanged device would give.</param>
    /// <param name="refit">The device as some readings show it, or null where they are too few.</param>
    public static List<SuspectReading> Find(
        Patch[] patches, ColourDevice baseline, DriftNoise noise, Func<Patch[], DeviceModel?> refit)
    {
        List<SuspectReading> found = [];
        var open = Enumerable.Range(0, patches.Length).ToList();
        var least = Math.Max(Visible, noise.Max);
        double Error(Func<Rgb, Xyz> device, int i) =>
            DeltaE.Ciede2000(device(patches[i].Rgb), patches[i].Xyz, device(Rgb.Grey(1)));
        Func<Rgb, Xyz> Explain(List<int> used)
        {
            Patch[] some = [.. used.Select(i => patches[i])];
            return refit(some) is { } model ? model.Forward : Scaled(baseline, some);
        }

        SuspectReading? Judge(int i)
        {
            var others = open.FindAll(other => other != i);
            var device = Explain(others);
            var (error, rest) = (Error(device, i), ErrorSummary.Of(others.Select(other => Error(device, other))));
            var repeats = others.FindAll(other => patches[other].Rgb == patches[i].Rgb);
            var contradicted = repeats.Count(other => Error(device, other) < 0.3 * error);
            if (!(error > Math.Max(least, 8 * rest.Median)) || Error(baseline.Forward, i) < 0.5 * least
                || 2 * contradicted < repeats.Count)
                return null;
            var lingers = i > 0 && Lingers(patches[i - 1].Xyz, patches[i].Xyz, device(patches[i].Rgb), baseline.White);
            return lingers || contradicted > 0 || error > 2 * rest.P95
                ? new(patches[i], error, lingers || contradicted > 0)
                : null;
        }

        while (found.Count < Most && open.Count >= 4 && open.Max(i => Error(baseline.Forward, i)) > least)
        {
            // A refit can bend to a bad reading and drift can hide one, so each view names its own worst.
            Func<Rgb, Xyz>[] views = [baseline.Forward, Scaled(baseline, patches), Explain(open)];
            var worst = views.Select(view => open.MaxBy(i => Error(view, i))).Distinct()
                .Select(i => (Index: i, Suspect: Judge(i))).MaxBy(candidate => candidate.Suspect?.DeltaE ?? 0);
            if (worst.Suspect is not { } suspect)
                break;
            found.Add(suspect);
            open.Remove(worst.Index);
        }

        return [.. found.OrderBy(suspect => suspect.Patch.Line)];
    }

    /// <summary>The baseline with the median gain of the brighter readings in each of X, Y and Z.</summary>
    private static Func<Rgb, Xyz> Scaled(ColourDevice baseline, Patch[] patches)
    {
        static double Usable(double ratio) => ratio is > 0 and < 1e9 ? ratio : 1;
        var gain = CheckReadings.Middle(patches.Select(patch => (patch, Before: (Vector3D)baseline.Forward(patch.Rgb)))
            .OrderByDescending(pair => pair.Before.Min).Take(patches.Length / 2 + 1)
            .Select(pair => pair.patch with { Xyz = (pair.patch.Xyz / pair.Before).Map(Usable).AsXyz() }));
        return drive => ((Vector3D)baseline.Forward(drive) * gain).AsXyz();
    }

    /// <summary>True where a reading is the expected light with a share of the patch before it mixed in.</summary>
    private static bool Lingers(Xyz previous, Xyz reading, Xyz expected, Xyz white)
    {
        var slope = Lab.Jacobian(reading, white);
        var (toward, miss) = (slope * (previous - expected), slope * (reading - expected));
        var share = toward.Dot(miss) / toward.LengthSquared;
        return share is > 0 and < 1.1 && (miss - toward * share).Length < 0.25 * miss.Length;
    }
}
