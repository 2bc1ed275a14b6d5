using static System.FormattableString;

namespace ColorPipe;

/// <summary>What is wrong with a run of readings, with advice that suits a display or a print.</summary>
internal sealed class FitWarnings(MeasurementSet set, FitReport report, bool isPrint)
{
    // The least share of the cube that a chart should cover.
    private const double ThinCoverage = 0.9;

    // A mean ΔE00 that no steady display comes near.
    private const double Unpredictable = 1.5;

    // As a share of luminance. Probes repeat to a few tenths of a per cent, so more is the device, or a reading taken too soon.
    private const double Unsteady = 0.015;

    // As a share of the readings, with one more allowed in a small chart.
    private const double ManyBad = 0.05;

    // One reading that repeats the last was taken too soon. This many show a probe that lost its signal.
    private const int LeastStuck = 3;

    private string SteadyAdvice => isPrint
        ? "check that the print is dry and even, and that the instrument was calibrated on its white"
        : "switch off automatic brightness, let the device settle and measure again";

    public static IEnumerable<string> OfCoverage(ChartCoverage? coverage)
    {
        if (coverage?.Cube < ThinCoverage)
        {
            yield return Invariant($"Coverage is thin: only {coverage.Cube:P0} of the RGB cube lies near a patch, ")
                + "and the error may be far larger in the rest; measure more mixed colours.";
        }

        if (coverage?.ShadowGap is var (from, to))
        {
            yield return Invariant($"The shadows were not measured: no patch lies between L* {from:F0} and {to:F0}, ")
                + "so the model is a guess there; measure some dark greys and colours.";
        }
    }

    public IEnumerable<string> OfReadings()
    {
        if (report.CrossValidated.Mean > Unpredictable)
        {
            yield return Invariant($"The readings are hard to predict (mean ΔE00 {report.CrossValidated.Mean:F1}); ") + (isPrint
                ? "a print needs some hundreds of patches, made with colour management off; check their order too."
                : "check the patch order, and that the device has no dynamic processing switched on.");
        }

        var bad = report.BadReadings.Select(reading => reading.Patch).ToHashSet();
        Patch[] stuck =
            [.. set.Patches.Skip(1).Where((patch, before) => bad.Contains(patch) && patch.Xyz == set.Patches[before].Xyz)];
        if (stuck.Length >= LeastStuck)
        {
            yield return Invariant($"{stuck.Length} bad readings repeat the one before them, from line {stuck[0].Line}: ")
                + "the probe lost its signal there; measure those patches again, with a longer time for the dark ones.";
        }
        else if (bad.Count > ManyBad * report.PatchCount + 1)
        {
            yield return "More than one reading in twenty is bad; "
                + (isPrint ? "check that no strip was read out of place." : "give the probe a longer delay and measure again.");
        }
    }

    public IEnumerable<string> OfSteadiness(BrightnessStep[] steps)
    {
        var spread = WidestSpread();
        if (steps.Length > 0)
        {
            var largest = steps.MaxBy(step => step.Size);
            var line = set.Patches[(int)Math.Round(largest.Time * (set.Patches.Count - 1))].Line;
            yield return Invariant($"The brightness stepped {(steps.Length > 1 ? "several times, most " : "")}by ")
                + Invariant($"{largest.Gain - 1:+0.0 %;-0.0 %} at line {line}, and the readings were brought back to the start ")
                + $"of the run; {SteadyAdvice}.";
        }

        var isUnsteady = report.Noise is { FromRepeats: true, Luminance: > Unsteady } || (steps.Length > 0 && spread > Unsteady);
        if (isUnsteady && report.Drift.Handling != DriftHandling.LeftIn)
        {
            yield return Invariant($"Repeats of a patch differ by up to {spread:P1} in luminance, ")
                + $"which no smooth drift explains; {SteadyAdvice}.";
        }
    }

    /// <summary>From the dimmest to the brightest repeat of a bright colour, as they were read.</summary>
    private double WidestSpread()
    {
        // A repeat that is this many times brighter or dimmer than their median is of another patch.
        const double OtherPatch = 1.5;
        var bright = Reading.Bright * ErrorSummary.Of(set.Patches.Select(patch => patch.Xyz.Y)).P95;
        var spreads = from repeats in set.Patches.GroupBy(patch => patch.Rgb, patch => patch.Xyz.Y)
                      let median = Sampling.Median(repeats)
                      let alike = repeats.Where(light => light < median * OtherPatch && light > median / OtherPatch).ToArray()
                      where median > bright && alike.Length > 0
                      select alike.Max() / alike.Min() - 1;
        return spreads.DefaultIfEmpty().Max();
    }
}
