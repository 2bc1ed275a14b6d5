namespace ColorPipe;

/// <summary>How the light changed while the readings were taken, as the repeated patches show it.</summary>
/// <remarks>Time runs from 0 at the first reading to 1 at the last.</remarks>
internal sealed class RunDrift
{
    /// <summary>The curve can pass through fewer repeats than this, whatever their noise and though one be stale.</summary>
    public const int AmpleRepeats = 8;

    // Below both of these a display is only wandering, and its mean state is the best guess at tomorrow's. Above either,
    // a lamp is fading, there is no typical state, and the start is the one that the engineer set up.
    private const double FadeLuminance = 0.015, FadeUvPrime = 0.004;

    // In nats: odds of 20 to 1 against a steady light.
    private const double LeastLogBayesFactor = 3;

    // In ΔE: repeats of one patch leave next to nothing for the form to miss.
    private const double StartingMisfit = 0.05;

    private const int FitSteps = 30;

    // The curve has 33 parameters; more readings than these only cost time.
    private const int MostRepeats = 1000, MostRatios = 2000;

    // As a share of the time between the first repeat and the last. Beyond them, the curve runs on this far and then holds.
    private const double MostExtrapolation = 0.2;

    private readonly GainCurve _curve;
    private readonly Vector3D _anchor;

    private RunDrift(GainCurve curve, Vector3D anchor, bool isFade, int repeatCount)
    {
        _curve = curve;
        _anchor = anchor;
        IsFade = isFade;
        RepeatCount = repeatCount;
    }

    public int RepeatCount { get; }

    /// <summary>True where readings are brought back to the start of the run; else they go to its mean.</summary>
    public bool IsFade { get; }

    /// <summary>
    /// The bright patches that were read more than once, or none where they span too little of the run to tell.
    /// </summary>
    public static IGrouping<Rgb, Reading>[] RepeatedPatches(Reading[] readings)
    {
        // As shares of the run: between the first and last reading of one patch, and of them all.
        const double LeastApart = 0.1, LeastSpan = 0.25;

        // Each patch adds three parameters.
        const int MostPatches = 40;
        var patches = readings.GroupBy(reading => reading.Drive)
            .Where(group => group.Last().Time - group.First().Time > LeastApart && Repeats.Median(group).Y > Reading.Bright)
            .OrderByDescending(group => group.Count()).ThenByDescending(group => Repeats.Median(group).Y)
            .Take(MostPatches).ToArray();
        if (patches.Length == 0)
            return [];
        var span = patches.Max(group => group.Last().Time) - patches.Min(group => group.First().Time);
        return span > LeastSpan ? patches : [];
    }

    /// <summary>The drift, or null where the repeats are as well explained by a steady light.</summary>
    public static RunDrift? Find(IGrouping<Rgb, Reading>[] patches, CancellationToken cancellation)
    {
        var repeats = patches.SelectMany(WithoutStale).OrderBy(reading => reading.Time).ToArray();
        if (repeats.Length < 2 || repeats[0].Time == repeats[^1].Time)
            return null;
        var (first, last) = (repeats[0].Time, repeats[^1].Time);
        var rescaled = Array.ConvertAll(repeats, reading => reading with { Time = (reading.Time - first) / (last - first) });
        var sample = Sampling.Subset(rescaled, MostRepeats);
        var colours = Array.ConvertAll(patches, group => (group.Key, Repeats.Median(group)));
        var drifting = Fit(new(colours, steady: false), sample, cancellation);
        var steady = Fit(new(colours, steady: true), sample, cancellation);
        var isDrifting = drifting.LogEvidence() - LeastLogBayesFactor > steady.LogEvidence();
        return isDrifting ? Of(new(drifting.Parameters, first, last), repeats.Length) : null;
    }

    /// <summary>
    /// The same drift, drawn again from every bright reading against a form that predicts them well. The repeats have
    /// shown that it is real, and hundreds of readings place its start several times as closely as a dozen whites.
    /// </summary>
    public RunDrift Refined(Reading[] asRead, FormFit form, CancellationToken cancellation)
    {
        // As a share of white: below this in any of X, Y and Z, a ratio is mostly the probe's noise.
        const double LeastLight = 0.02;

        // With fewer than this many times the repeats, there is too little to gain.
        const int LeastRatiosPerRepeat = 4;

        // Each ratio is fitted as a reading of one mid grey.
        var grey = Reading.White * 0.5;
        var ratios = (from reading in asRead
                      let expected = (Vector3D)form.Predict(reading)
                      where expected.Min > LeastLight
                      select new Reading(Rgb.Grey(1), (reading.Xyz / expected * grey).AsXyz(), reading.Time)).ToArray();
        if (ratios.Length < LeastRatiosPerRepeat * RepeatCount)
            return this;
        var fit = Fit(new([(Rgb.Grey(1), grey)], steady: false), Sampling.Subset(ratios, MostRatios), cancellation);
        return Of(new(fit.Parameters, 0, 1), RepeatCount);
    }

    public Reading Compensate(Reading reading) =>
        reading with { Xyz = (reading.Xyz * _anchor / _curve.At(reading.Time)).AsXyz() };

    /// <summary>The change of a form's white from the start of the run to its end.</summary>
    public RunDriftReport Report(FormFit form, bool compensated)
    {
        var white = form.Predict(Rgb.Grey(1));
        var gain = _curve.At(1) / _curve.At(0);
        var before = Chromaticity.FromXyz(white);
        var after = Chromaticity.FromXyz((gain * white).AsXyz());
        var handling = !compensated ? DriftHandling.LeftIn : IsFade ? DriftHandling.ToStart : DriftHandling.ToMean;
        return new(handling, gain.Y - 1, after.X - before.X, after.Y - before.Y);
    }

    private static FormFit Fit(DriftForm form, Reading[] readings, CancellationToken cancellation) =>
        new FormFit(form, StartingMisfit).Run(readings, FitSteps, cancellation);

    /// <summary>Decides between a fade and a wander, and so the state that readings are brought to.</summary>
    private static RunDrift Of(GainCurve curve, int repeatCount)
    {
        const int Steps = 64;
        var start = curve.At(0);
        var gains = Enumerable.Range(0, Steps + 1).Select(step => curve.At((double)step / Steps) / start).ToArray();
        var isFade = gains.Any(IsBeyondWander);
        var mean = gains.Aggregate((sum, gain) => sum + gain) * (1.0 / gains.Length);
        return new(curve, isFade ? start : start * mean, isFade, repeatCount);
    }

    private static bool IsBeyondWander(Vector3D gain)
    {
        var white = Chromaticity.D65.ToXyz(1);
        var shift = Chromaticity.FromXyz((gain * white).AsXyz()).DeltaUvPrime(Chromaticity.FromXyz(white));
        return Math.Abs(gain.Y - 1) > FadeLuminance || shift > FadeUvPrime;
    }

    private static IEnumerable<Reading> WithoutStale(IEnumerable<Reading> repeats)
    {
        // In ΔE00. No lamp moves a colour this far from its median; such a reading is stale, and would bend the curve.
        const double Stale = 8;
        var median = Repeats.Median(repeats);
        return repeats.Where(reading => DeltaE.Ciede2000(median, reading.Xyz, Reading.White) < Stale);
    }

    /// <summary>The parameters of a <see cref="DriftForm"/> that was fitted between two times.</summary>
    private sealed record GainCurve(double[] Parameters, double First, double Last)
    {
        /// <summary>The light at a time, against the light at the first.</summary>
        public Vector3D At(double time) =>
            DriftForm.Gain(Parameters, Math.Clamp((time - First) / (Last - First), -MostExtrapolation, 1 + MostExtrapolation));
    }
}
