using static System.FormattableString;

namespace ColorPipe;

/// <summary>What to do after a drift check.</summary>
public enum DriftVerdict
{
    /// <summary>Nothing has moved beyond both its tolerance and the noise.</summary>
    Fine,

    /// <summary>Something has, and <see cref="DeviceModel.Refit"/> can follow it.</summary>
    Refit,

    /// <summary>Something has, in a way that a refit cannot follow.</summary>
    CharacteriseAgain,
}

/// <summary>A few new readings against a device's baseline.</summary>
public sealed class DriftCheck
{
    // A refit serves if it predicts the new readings within this mean ΔE00, or within twice the baseline's own error.
    private const double GoodRefit = 0.5;

    // A refit has 21 parameters, so more readings than this only cost time.
    private const int MostRefitted = 600;

    private DriftCheck(MeasurementSet readings, ColourDevice baseline, DriftOptions options, CancellationToken cancellation)
    {
        List<string> notes = [];
        (Readings, Baseline, Notes) = (readings, baseline, notes);
        var patches = CheckReadings.Plain(readings, baseline, notes);
        var isRelative = readings.IsRelative || baseline.IsRelative;
        if (isRelative)
        {
            var gain = CheckReadings.Gain(patches, baseline, baseline.Forward, readings.Source);
            patches = Array.ConvertAll(patches, patch => patch with { Xyz = patch.Xyz * (1 / gain) });
            notes.Add("The readings or the baseline are relative, so a change in luminance cannot be seen.");
        }

        if (!patches.Any(patch => patch.Xyz.Y > 0.001 * baseline.White.Y && patch.Rgb.Max > 0))
        {
            throw new ColorPipeException(
                readings.Source, null, "every reading is dark; measure white, and check that the probe saw it.");
        }
        if (baseline is DeviceModel { Report.Instrument: { } then } && readings.Instrument is { } today && today != then)
            notes.Add($"The baseline was read with '{then}' and this check with '{today}'; their difference counts as drift.");

        var noise = new DriftNoise(baseline, patches);
        Suspects = LoneReadings.Find(patches, baseline, noise, some => Refit(some, cancellation));
        notes.AddRange(Suspects.Select(Describe));
        var leftOut = Suspects.Where(suspect => suspect.IsLeftOut).Select(suspect => suspect.Patch).ToHashSet();
        var kept = Array.FindAll(patches, patch => !leftOut.Contains(patch));
        var errors = Array.ConvertAll(kept, patch => new PatchError(patch, baseline.Forward(patch.Rgb), baseline.White));
        (Patches, Rows) = (errors, [.. new DriftFigures(baseline, errors, noise, isRelative).Rows(options)]);
        if (Rows.Any(row => row.Status == CheckStatus.Caution))
        {
            notes.Add(
                "A figure is beyond its tolerance by no more than noise explains; a better baseline or probe would settle it.");
        }

        var hasMoved = Rows.Any(row => row.Status == CheckStatus.Fail);
        var now = hasMoved || options.Reference is not null ? Refit(kept, cancellation) : null;
        if (now is not null)
        {
            // Readings that the refit threw out are change that it could not follow.
            var report = now.Refits[^1];
            var (good, bad) = (report.CrossValidated, report.BadReadings);
            ErrorAfterRefit = (good.Mean * good.Count + bad.Sum(reading => reading.DeltaE)) / (good.Count + bad.Count);
            Look = options.Reference is { } reference ? new(reference, baseline, now) : null;
        }
        else if (hasMoved || options.Reference is not null)
        {
            notes.Add(CanRefit
                ? $"These patches are too few to refit from, or to follow a look; measure {Settings.QuickChart}."
                : $"{baseline.Name} cannot be refitted, so the device as it is now is not known.");
        }

        bool RefitServes() =>
            now is null ? CanRefit && !IsFittable(kept) : ErrorAfterRefit <= Math.Max(GoodRefit, 2 * noise.Mean);
        Verdict = !hasMoved ? DriftVerdict.Fine : RefitServes() ? DriftVerdict.Refit : DriftVerdict.CharacteriseAgain;
    }

    /// <summary>The new readings.</summary>
    public MeasurementSet Readings { get; }

    /// <summary>The device as it was.</summary>
    public ColourDevice Baseline { get; }

    /// <summary>What to do.</summary>
    public DriftVerdict Verdict { get; }

    /// <summary>Each change, with its tolerance and its noise.</summary>
    public IReadOnlyList<CheckRow> Rows { get; }

    /// <summary>The readings that count, beside the baseline's colours and in its unit.</summary>
    public IReadOnlyList<PatchError> Patches { get; }

    /// <summary>Readings to measure again.</summary>
    public IReadOnlyList<SuspectReading> Suspects { get; }

    /// <summary>The cross-validated mean ΔE00 that a refit would leave; NaN where none was tried.</summary>
    public double ErrorAfterRefit { get; } = double.NaN;

    /// <summary>What the drift does to the look, given a reference and enough patches for a refit.</summary>
    public LookDrift? Look { get; }

    /// <summary>What qualifies the verdict, suspect readings included: one sentence each, for the user.</summary>
    public IReadOnlyList<string> Notes { get; }

    private bool CanRefit => Baseline is DeviceModel { Refits.Count: < AgeingFit.MostRefits };

    /// <summary>Checks readings of any patches; those of <see cref="Charts.Quick"/> answer every row.</summary>
    /// <exception cref="ColorPipeException">The readings show no light, or a tolerance is negative.</exception>
    public static DriftCheck Check(
        MeasurementSet readings, ColourDevice baseline, DriftOptions? options = null, CancellationToken cancellation = default)
    {
        options ??= new();
        CheckReadings.RequireTolerances(
            options.WhiteTolerance, options.LuminanceTolerance, options.ContrastTolerance, options.PrimaryTolerance,
            options.GammaTolerance, options.MeanTolerance, options.MaxTolerance);
        return new(readings, baseline, options, cancellation);
    }

    private static string Describe(SuspectReading suspect) =>
        Invariant($"Line {suspect.Patch.Line}{(suspect.Patch.Name is { } name ? $" ({name})" : "")} is ΔE00 {suspect.DeltaE:F1} ")
        + "from what the other readings predict. "
        + (suspect.IsLeftOut ? "It looks stale or misread, and was left out" : "It still counts towards the verdict")
        + "; measure it again.";

    /// <summary>True where the drives alone would do for a refit, so that a failed one is the device's doing.</summary>
    private bool IsFittable(Patch[] patches) =>
        Refit(Array.ConvertAll(patches, patch => patch with { Xyz = Baseline.Forward(patch.Rgb) }), default) is not null;

    private DeviceModel? Refit(Patch[] patches, CancellationToken cancellation)
    {
        try
        {
            var set = new MeasurementSet(Sampling.Subset(patches, MostRefitted)) { IsRelative = Baseline.IsRelative };
            return (Baseline as DeviceModel)?.Refit(set, null, cancellation);
        }
        catch (ColorPipeException)
        {
            // A check may hold too few colours for a refit, and is still worth making.
            return null;
        }
    }
}
