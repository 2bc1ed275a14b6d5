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
internal sealed class LoneReadings
{
    // In ΔE00. An error below this moves no figure far.
    private const double Visible = 0.75;

    // Each suspect costs a few refits, and more than this many is a fault of the run and not of a reading.
    private const int MostSuspects = 4;

    // With fewer readings than this, none can be outvoted.
    private const int LeastReadings = 4;

    // A suspect's error is this many times the others' median and, with no other evidence, this many times their 95th percentile.
    private const double Medians = 8, Tails = 2;

    // A repeat contradicts a reading where it has under this share of its error.
    private const double ContradictingShare = 0.3;

    // A reading within this share of the least error from the baseline is not to blame for what the others predict.
    private const double UnchangedShare = 0.5;

    private readonly Patch[] _patches;
    private readonly ColourDevice _baseline;
    private readonly double _leastError;
    private readonly CancellationToken _cancellation;

    private LoneReadings(Patch[] patches, ColourDevice baseline, double leastError, CancellationToken cancellation)
    {
        _patches = patches;
        _baseline = baseline;
        _leastError = leastError;
        _cancellation = cancellation;
    }

    /// <param name="patches">The readings in order, in the baseline's unit.</param>
    /// <param name="baseline">The device as it was.</param>
    /// <param name="noise">What an unchanged device would give.</param>
    /// <param name="cancellation">Stops the refits.</param>
    public static List<SuspectReading> Find(
        Patch[] patches, ColourDevice baseline, DriftNoise noise, CancellationToken cancellation) =>
        new LoneReadings(patches, baseline, Math.Max(Visible, noise.Max), cancellation).Find();

    private List<SuspectReading> Find()
    {
        List<SuspectReading> found = [];
        var open = Enumerable.Range(0, _patches.Length).ToList();
        while (found.Count < MostSuspects && open.Count >= LeastReadings
            && open.Max(i => Error(_baseline.Forward, i)) > _leastError)
        {
            // A refit can bend to a bad reading and drift can hide one, so each view of the device names its own worst.
            Func<Rgb, Xyz>[] views = [_baseline.Forward, Scaled(_patches), DeviceFrom(open)];
            var candidates = views.Select(view => open.MaxBy(i => Error(view, i))).Distinct();
            var worst = candidates.Select(i => (Index: i, Suspect: Judge(i, open))).MaxBy(judged => judged.Suspect?.DeltaE ?? 0);
            if (worst.Suspect is not { } suspect)
                break;
            found.Add(suspect);
            open.Remove(worst.Index);
        }

        return [.. found.OrderBy(suspect => suspect.Patch.Line)];
    }

    /// <summary>Holds one reading against the device as the others show it.</summary>
    private SuspectReading? Judge(int i, List<int> open)
    {
        var others = open.FindAll(other => other != i);
        var device = DeviceFrom(others);
        var error = Error(device, i);
        var otherErrors = ErrorSummary.Of(others.Select(other => Error(device, other)));
        var repeats = others.FindAll(other => _patches[other].Rgb == _patches[i].Rgb);
        var contradicting = repeats.Count(other => Error(device, other) < ContradictingShare * error);

        var standsOut = error > Math.Max(_leastError, Medians * otherErrors.Median);
        var isUnchanged = Error(_baseline.Forward, i) < UnchangedShare * _leastError;
        var isBorneOut = 2 * contradicting < repeats.Count;
        if (!standsOut || isUnchanged || isBorneOut)
            return null;
        var isPlainlyBad = contradicting > 0 || IsStale(i, device);
        return isPlainlyBad || error > Tails * otherErrors.P95 ? new(_patches[i], error, isPlainlyBad) : null;
    }

    private bool IsStale(int i, Func<Rgb, Xyz> device) => i > 0 && StaleReading.IsBlend(
        _patches[i].Xyz, device(_patches[i].Rgb), _patches[i - 1].Xyz, _baseline.White, StaleReading.AgainstRefit);

    private double Error(Func<Rgb, Xyz> device, int i) =>
        DeltaE.Ciede2000(device(_patches[i].Rgb), _patches[i].Xyz, device(Rgb.Grey(1)));

    /// <summary>The device as some readings show it: a refit, or where they are too few for that, the baseline scaled.</summary>
    private Func<Rgb, Xyz> DeviceFrom(List<int> used)
    {
        Patch[] some = [.. used.Select(i => _patches[i])];
        return TrialRefit.Of(_baseline, some, _cancellation).Model is { } model ? model.Forward : Scaled(some);
    }

    /// <summary>The baseline with the median gain of the brighter readings in each of X, Y and Z.</summary>
    private Func<Rgb, Xyz> Scaled(Patch[] patches)
    {
        // A ratio to no light says nothing.
        static double Usable(double ratio) => ratio is > 0 and < 1e9 ? ratio : 1;
        var brighter = patches.Select(patch => (Now: patch.Xyz, Before: (Vector3D)_baseline.Forward(patch.Rgb)))
            .OrderByDescending(pair => pair.Before.Min).Take(patches.Length / 2 + 1);
        var gain = Sampling.Median(brighter.Select(pair => (pair.Now / pair.Before).Map(Usable).AsXyz()));
        return drive => ((Vector3D)_baseline.Forward(drive) * gain).AsXyz();
    }
}
