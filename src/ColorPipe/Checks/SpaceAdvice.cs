using static System.FormattableString;

namespace ColorPipe;

/// <summary>Fits a standard space's black and peak to readings, and says so where that would mend a failure.</summary>
internal static class SpaceAdvice
{
    // A change that still fails is worth naming if it leaves no more than this share of the error.
    private const double ShareLeft = 0.7;

    /// <summary>The reference with the black or peak that it leaves to the readings.</summary>
    /// <param name="reference">The device whose colours are wanted.</param>
    /// <param name="patches">The readings, with the reference's drive.</param>
    /// <param name="scale">The readings' luminance for each cd/m² of the reference.</param>
    /// <param name="source">The readings' file.</param>
    public static ColourDevice Settled(ColourDevice reference, Patch[] patches, double scale, string source)
    {
        if (reference.Definition is not { IsAuto: true } space)
            return reference;
        var (black, peak) = Ends(patches);
        if (space.IsBlackAuto && double.IsNaN(black))
            throw new ColorPipeException(source, null, "black=auto needs a reading of black; measure it, or give its cd/m².");
        if (space.IsPeakAuto && double.IsNaN(peak))
            throw new ColorPipeException(source, null, "peak=auto needs readings of greys; measure them, or give its cd/m².");
        return space.On(black / scale, peak / scale).ToDevice();
    }

    /// <summary>The least change of the reference that would pass, or else one that would come much nearer.</summary>
    public static string? For(Verification failed, ColourDevice reference, Func<ColourDevice, Verification> check)
    {
        if (reference.Definition is not { Curve: not SpaceCurve.Dcdm } space)
            return null;
        var (black, peak) = Ends([.. failed.Patches.Select(error => error.Patch)]);
        string[] Change(string key, bool mayHelp) =>
            mayHelp && !space.Name.Contains(key, StringComparison.OrdinalIgnoreCase) ? [$":{key}=auto"] : [];
        string[] changes = [.. Change("black", black > 0), .. Change("peak", peak < space.Peak)];
        var best = changes.Append(string.Concat(changes)).Distinct().Where(change => change.Length > 0)
            .Select(change => (Name: space.Name + change, Result: check(ColourDevice.Standard(space.Name + change))))
            .Where(trial => trial.Result.Passed || trial.Result.Judged.DeltaE00.Mean < ShareLeft * failed.Judged.DeltaE00.Mean)
            .OrderBy(trial => trial.Result.Passed ? 0 : trial.Result.Judged.DeltaE00.Mean).FirstOrDefault();
        return best.Result is not { } result ? null
            : $"Against {best.Name}, which allows for what the screen can reach, the readings "
                + Invariant($"{(result.Passed ? "pass" : "still fail")} with a mean ΔE00 of {result.Judged.DeltaE00.Mean:F2}.");
    }

    /// <summary>The luminance of black and of the brightest grey; NaN where none was read.</summary>
    private static (double Black, double Peak) Ends(Patch[] patches) => (
        CheckReadings.Median(patches.Where(patch => patch.Rgb.Max == 0)).Y,
        patches.Where(patch => patch.Rgb.Min == patch.Rgb.Max && patch.Rgb.Max > 0).GroupBy(patch => patch.Rgb)
            .Select(repeats => CheckReadings.Median(repeats).Y).DefaultIfEmpty(double.NaN).Max());
}
