namespace ColorPipe;

/// <summary>A refit of a baseline to a check's readings, made only to see whether it would follow them.</summary>
/// <param name="Baseline">The device as it was.</param>
/// <param name="Patches">The readings, in its unit.</param>
/// <param name="Model">The device as they show it, or null where no refit could be made.</param>
internal sealed record TrialRefit(ColourDevice Baseline, Patch[] Patches, DeviceModel? Model)
{
    // A refit serves if it predicts the readings within this mean ΔE00, or within this many times the baseline's own error.
    private const double GoodError = 0.5, GoodMultiple = 2;

    // A refit has 21 parameters, so more readings than this only cost time.
    private const int MostPatches = 600;

    /// <summary>True where the baseline is a model with a refit to spare.</summary>
    public bool IsAllowed => Baseline is DeviceModel { Refits.Count: < AgeingFit.MostRefits };

    /// <summary>
    /// The cross-validated mean ΔE00, or NaN. Readings that were thrown out count, as change that it could not follow.
    /// </summary>
    public double MeanError => Model?.LatestReport is { CrossValidated: var good, BadReadings: var bad }
        ? (good.Mean * good.Count + bad.Sum(reading => reading.DeltaE)) / (good.Count + bad.Count)
        : double.NaN;

    public static TrialRefit Of(ColourDevice baseline, Patch[] patches, CancellationToken cancellation)
    {
        try
        {
            var set = new MeasurementSet(Sampling.Subset(patches, MostPatches)) { IsRelative = baseline.IsRelative };
            return new(baseline, patches, (baseline as DeviceModel)?.Refit(set, null, cancellation));
        }
        catch (ColorPipeException)
        {
            // A check may hold too few colours for a refit, and is still worth making.
            return new(baseline, patches, null);
        }
    }

    /// <summary>True where a refit is the remedy: it follows the readings, or it failed only for want of patches.</summary>
    public bool Serves(DriftNoise noise)
    {
        if (Model is not null)
            return MeanError <= Math.Max(GoodError, GoodMultiple * noise.Mean);
        var unchanged = Array.ConvertAll(Patches, patch => patch with { Xyz = Baseline.Forward(patch.Rgb) });
        return IsAllowed && Of(Baseline, unchanged, CancellationToken.None).Model is null;
    }
}
