namespace ColorPipe;

/// <summary>A sudden change of brightness during a run, as when a display's automatic control moves.</summary>
/// <param name="Time">That of the first reading after it.</param>
/// <param name="Gain">The light after it, over the light before.</param>
internal readonly record struct BrightnessStep(double Time, double Gain);

/// <summary>Finds steps in the ratio of the readings to a form, taken in the order of the run.</summary>
internal static class BrightnessSteps
{
    // Readings on each side: enough for a median that bad ones do not move, and for a size to a fraction of the noise.
    private const int Window = 10, SizingWindow = 40;

    // As a share of white. Below this a ratio is mostly the probe's noise.
    private const double LeastLight = 0.02;

    // In log gain, and in standard errors. Any long run has a few windows that differ by four.
    private const double LeastStep = 0.015, LeastDeviations = 6;

    public static Reading Undo(this IEnumerable<BrightnessStep> steps, Reading reading) => reading with
    {
        Xyz = reading.Xyz * (1 / steps.Where(step => step.Time <= reading.Time).Aggregate(1.0, (gain, step) => gain * step.Gain)),
    };

    /// <summary>The plainest step that is left in some readings, if any is.</summary>
    public static BrightnessStep? Find(Reading[] readings, FormFit form)
    {
        // The median step between normal variables is 0.95 of their deviation, and a median errs 1.25 times as much as a mean.
        const double StepPerDeviation = 0.95, MedianError = 1.25;
        var ratios = Ratios(readings, form);
        if (ratios.Length <= 2 * Window)
            return null;
        var deviation = Sampling.Median(ratios.Zip(ratios.Skip(1), (one, next) => Math.Abs(next.LogGain - one.LogGain)))
            / StepPerDeviation;
        var least = Math.Max(LeastStep, LeastDeviations * MedianError * deviation * Math.Sqrt(2.0 / Window));
        var rough = Enumerable.Range(Window, ratios.Length - 2 * Window + 1).MaxBy(at => Math.Abs(Jump(ratios, at, Window)));
        if (Math.Abs(Jump(ratios, rough, Window)) < least)
            return null;
        var step = Placed(ratios, rough);
        return IsBorneOut(step, readings) ? step : null;
    }

    /// <summary>The steps with what is left of each in some readings put right.</summary>
    public static BrightnessStep[] Resized(BrightnessStep[] steps, Reading[] readings, FormFit form)
    {
        var ratios = Ratios(readings, form);
        return Array.ConvertAll(steps, step => Array.FindIndex(ratios, ratio => ratio.Time >= step.Time) is > 0 and var at
            ? step with { Gain = step.Gain * Math.Exp(Jump(ratios, at, SizingWindow)) }
            : step);
    }

    private static Ratio[] Ratios(Reading[] readings, FormFit form) =>
    [
        .. from reading in readings
           let read = ((Vector3D)reading.Xyz).Sum / 3
           let expected = ((Vector3D)form.Predict(reading)).Sum / 3
           where Math.Min(read, expected) > LeastLight
           select new Ratio(reading.Time, Math.Log(read / expected)),
    ];

    private static double Level(Ratio[] ratios, int from, int to) =>
        Sampling.Median(ratios[Math.Max(from, 0)..Math.Min(to, ratios.Length)].Select(ratio => ratio.LogGain));

    private static double Jump(Ratio[] ratios, int at, int window) =>
        Level(ratios, at, at + window) - Level(ratios, at - window, at);

    /// <summary>Medians place a step only to within half a window. It lies where most readings are on their own side.</summary>
    private static BrightnessStep Placed(Ratio[] ratios, int rough)
    {
        var (before, after) = (Level(ratios, rough - Window, rough), Level(ratios, rough, rough + Window));
        double Miss(int at) => Enumerable.Range(rough - Window, 2 * Window)
            .Sum(i => Math.Abs(ratios[i].LogGain - (i < at ? before : after)));
        var best = Enumerable.Range(rough - Window + 1, 2 * Window - 1).MinBy(Miss);
        return new(ratios[best].Time, Math.Exp(Jump(ratios, best, Window)));
    }

    /// <summary>
    /// In a chart that is in colour order, a form's misfit can pass for a step. So repeats must show it too, or else like colours
    /// must lie on both sides of it.
    /// </summary>
    private static bool IsBorneOut(BrightnessStep step, Reading[] readings)
    {
        // A shuffled chart has about half of the nearest neighbours across the step, and an ordered one a tenth.
        const double Interleaved = 0.3;
        const int MostCompared = 400;
        var sample = Sampling.Subset(readings, MostCompared);
        var sides = sample.ToLookup(reading => reading.Time >= step.Time);
        var fewer = sides.MinBy(side => side.Count())!;
        Reading Neighbour(Reading reading) =>
            sample.Where(other => other.Time != reading.Time).MinBy(other => ((Vector3D)other.Drive - reading.Drive).Length);
        return fewer.Count(reading => Neighbour(reading).Time >= step.Time != fewer.Key) > Interleaved * fewer.Count()
            || RepeatsShow(step, readings);
    }

    private static bool RepeatsShow(BrightnessStep step, Reading[] readings) =>
        readings.Where(reading => reading.Xyz.Y > Reading.Bright).GroupBy(reading => reading.Drive)
            .SelectMany(repeats => repeats.Zip(repeats.Skip(1), (before, after) => (Before: before, After: after)))
            .Where(pair => pair.Before.Time < step.Time && pair.After.Time >= step.Time)
            .Any(pair => Math.Log(pair.After.Xyz.Y / pair.Before.Xyz.Y, step.Gain) is > 0.5 and < 2);

    private readonly record struct Ratio(double Time, double LogGain);
}
