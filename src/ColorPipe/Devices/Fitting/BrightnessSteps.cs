namespace ColorPipe;

/// <summary>A sudden change of brightness during a run, as when a display's automatic control moves.</summary>
/// <param name="Time">That of the first reading after it.</param>
/// <param name="Gain">The light after it, over the light before.</param>
internal readonly record struct BrightnessStep(double Time, double Gain)
{
    public double Size => Math.Abs(Math.Log(Gain));
}

/// <summary>Finds steps in the ratio of the readings to a form, in the order of the run, by binary segmentation.</summary>
internal static class BrightnessSteps
{
    // As a share of white. Below this a ratio is mostly the probe's noise.
    private const double LeastLight = 0.01;

    // In log gain, and in standard errors. A long run of smoothed noise has splits that differ by five.
    private const double LeastStep = 0.015, LeastDeviations = 8;

    // A level lasts for this many readings at least, so that two bad ones together are no step.
    private const int ShortestLevel = 3;

    // A display that changes more often has no levels, and is to be measured again.
    private const int MostSteps = 24;

    public static Reading Undo(this BrightnessStep[] steps, Reading reading) => reading with
    {
        Xyz = reading.Xyz * (1 / steps.Where(step => step.Time <= reading.Time).Aggregate(1.0, (gain, step) => gain * step.Gain)),
    };

    public static BrightnessStep[] Find(Reading[] readings, FormFit form)
    {
        // The median step between normal variables is this share of their deviation.
        const double StepPerDeviation = 0.95;
        var (times, ratios) = LogRatios(readings, form);
        if (ratios.Length < 2 * ShortestLevel)
            return [];
        var deviation = Sampling.Median(ratios.Zip(ratios.Skip(1), (one, next) => Math.Abs(next - one))) / StepPerDeviation;
        double Median(int from, int to) => Sampling.Median(ratios[Math.Max(from, 0)..Math.Min(to, ratios.Length)]);
        double[] smoothed = [.. ratios.Select((_, i) => Median(i - ShortestLevel + 1, i + ShortestLevel))];
        int[] ends = [0, .. Splits(smoothed, 0, smoothed.Length, deviation).Take(MostSteps + 1), ratios.Length];
        double[] levels = [.. ends.Zip(ends.Skip(1), Median)];
        return levels.Length > MostSteps + 1
            ? []
            : [.. levels.Skip(1).Select((level, i) => new BrightnessStep(times[ends[i + 1]], Math.Exp(level - levels[i])))];
    }

    /// <summary>
    /// Where a chart is in colour order, a form's misfit can pass for steps. So they must not part the repeats, and must
    /// either bring those together or all lie among shuffled colours.
    /// </summary>
    public static bool AreBorneOut(this BrightnessStep[] steps, Reading[] readings)
    {
        // As a share of the repeats' spread before.
        const double MostLeft = 0.5;
        var repeats = readings.Where(reading => reading.Xyz.Y > Reading.Bright).ToLookup(reading => reading.Drive);
        double Spread(Func<Reading, double> light) =>
            repeats.Select(same => Math.Log(same.Max(light) / same.Min(light))).DefaultIfEmpty().Max();
        var (asRead, undone) = (Spread(reading => reading.Xyz.Y), Spread(reading => steps.Undo(reading).Xyz.Y));
        if (steps.Length == 0 || undone > asRead + LeastStep)
            return false;
        var reconciles = asRead > LeastStep && undone < MostLeft * asRead;
        return reconciles || Array.TrueForAll(steps, step => IsAmongShuffledColours(step, readings));
    }

    private static (double[] Times, double[] LogRatios) LogRatios(Reading[] readings, FormFit form)
    {
        var bright = (from reading in readings
                      let read = ((Vector3D)reading.Xyz).Sum / 3
                      let expected = ((Vector3D)form.Predict(reading)).Sum / 3
                      where Math.Min(read, expected) > LeastLight
                      select (reading.Time, LogRatio: Math.Log(read / expected))).ToArray();
        return (Array.ConvertAll(bright, ratio => ratio.Time), Array.ConvertAll(bright, ratio => ratio.LogRatio));
    }

    /// <summary>The places in a stretch at which a new level starts, in order.</summary>
    private static IEnumerable<int> Splits(double[] values, int from, int to, double deviation)
    {
        var total = values[from..to].Sum();
        double before = 0, mostScore = 0, itsStep = 0;
        var best = from;
        for (var at = from + 1; at <= to - ShortestLevel; at++)
        {
            before += values[at - 1];
            var step = Math.Abs((total - before) / (to - at) - before / (at - from));
            var score = step / Math.Sqrt(1.0 / (at - from) + 1.0 / (to - at));
            if (at - from < ShortestLevel || score <= mostScore)
                continue;
            best = at;
            mostScore = score;
            itsStep = step;
        }

        return mostScore > LeastDeviations * deviation && itsStep > LeastStep
            ? Splits(values, from, best, deviation).Append(best).Concat(Splits(values, best, to, deviation))
            : [];
    }

    private static bool IsAmongShuffledColours(BrightnessStep step, Reading[] readings)
    {
        // In drive: random colours lie 0.66 apart, and neighbours in a grid or a ramp a third of that at most.
        const double LeastStride = 0.4;
        const int Neighbours = 10;
        static bool IsShuffled(IEnumerable<Reading> side) => Sampling.Median(
            side.Zip(side.Skip(1), (one, next) => ((Vector3D)next.Drive - one.Drive).Length).DefaultIfEmpty()) > LeastStride;
        return IsShuffled(readings.Where(reading => reading.Time < step.Time).TakeLast(Neighbours))
            && IsShuffled(readings.Where(reading => reading.Time >= step.Time).Take(Neighbours));
    }
}
