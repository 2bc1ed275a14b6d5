namespace ColorPipe;

/// <summary>How the light changed while the readings were taken, as the repeated patches show it.</summary>
internal sealed class RunDrift
{
    // Below both of these a display is only wandering, and its mean state is the best guess at tomorrow's. Above either,
    // a lamp is fading, there is no typical state, and the start is the one that the engineer set up.
    private const double FadeLuminance = 0.015, FadeUvPrime = 0.004;

    // Odds of 20 to 1 against a steady light.
    private const double Evidence = 6;

    /// <summary>The curve can pass through fewer repeats than this, whatever their noise and though one be stale.</summary>
    public const int AmpleRepeats = 8;

    private readonly double[] _parameters;
    private readonly double _first, _last;
    private readonly Vector3D _anchor;

    private RunDrift(double[] parameters, double first, double last, int repeats)
    {
        var white = Chromaticity.D65.ToXyz(1);
        _parameters = parameters;
        (_first, _last) = (first, last);
        RepeatCount = repeats;
        var gains = Enumerable.Range(0, 65).Select(step => Gain(step / 64.0) / Gain(0)).ToArray();
        IsFade = gains.Any(gain => Math.Abs(gain.Y - 1) > FadeLuminance
            || Chromaticity.FromXyz((gain * white).AsXyz()).DeltaUvPrime(Chromaticity.FromXyz(white)) > FadeUvPrime);
        _anchor = Gain(0) * (IsFade ? gains[0] : gains.Aggregate((sum, gain) => sum + gain) * (1.0 / gains.Length));
    }

    public int RepeatCount { get; }

    /// <summary>True where readings are brought back to the start of the run; else they go to its mean.</summary>
    public bool IsFade { get; }

    /// <summary>
    /// The bright patches that were read more than once, or none where they span too little of the run to tell.
    /// </summary>
    public static IGrouping<Rgb, Reading>[] Witnesses(Reading[] readings)
    {
        var groups = readings.GroupBy(reading => reading.Drive)
            .Where(group => group.Last().Time - group.First().Time > 0.1 && Repeats.Typical(group).Y > 0.05)
            .OrderByDescending(group => group.Count()).ThenByDescending(group => Repeats.Typical(group).Y)
            .Take(40).ToArray();
        var span = groups.Length == 0 ? 0 : groups.Max(group => group.Last().Time) - groups.Min(group => group.First().Time);
        return span > 0.25 ? groups : [];
    }

    /// <summary>The drift, or null where the repeats are as well explained by a steady light.</summary>
    public static RunDrift? Find(IGrouping<Rgb, Reading>[] witnesses, CancellationToken cancellation)
    {
        // No lamp moves a colour this far from its median; such a reading is stale, and would bend the curve.
        const double Stale = 8;
        var repeats = witnesses
            .SelectMany(group => Near(group, Repeats.Typical(group), Stale))
            .OrderBy(reading => reading.Time).ToArray();
        if (repeats.Length < 2 || repeats[0].Time == repeats[^1].Time)
            return null;
        var (first, last) = (repeats[0].Time, repeats[^1].Time);
        var spread = Sampling.Subset(Array.ConvertAll(repeats, reading =>
            reading with { Time = (reading.Time - first) / (last - first) }), 1000);
        var colours = Array.ConvertAll(witnesses, group => (group.Key, Repeats.Typical(group)));
        var drifting = new FormFit(new DriftForm(colours, steady: false), misfit: 0.05).Run(spread, 30, cancellation);
        var steady = new FormFit(new DriftForm(colours, steady: true), misfit: 0.05).Run(spread, 30, cancellation);
        return drifting.Surprise() + Evidence < steady.Surprise()
            ? new(drifting.Parameters, first, last, repeats.Length)
            : null;
    }

    /// <summary>
    /// The same drift, drawn again from every bright reading against a form that predicts them well. The repeats have
    /// shown that it is real, and hundreds of readings place its start several times as closely as a dozen whites.
    /// </summary>
    public RunDrift Refined(Reading[] asRead, FormFit form, CancellationToken cancellation)
    {
        var grey = Scatter.White * 0.5;
        var ratios = asRead.Select(reading => (reading, Expected: (Vector3D)form.Predict(reading)))
            .Where(pair => pair.Expected.Min > 0.02)
            .Select(pair => new Reading(Rgb.Grey(1), (pair.reading.Xyz / pair.Expected * grey).AsXyz(), pair.reading.Time))
            .ToArray();
        if (ratios.Length < 4 * RepeatCount)
            return this;
        var fit = new FormFit(new DriftForm([(Rgb.Grey(1), grey)], steady: false), misfit: 0.05)
            .Run(Sampling.Subset(ratios, 2000), 30, cancellation);
        return new(fit.Parameters, 0, 1, RepeatCount);
    }

    /// <summary>
    /// The light at a time, against the first repeat. Beyond the repeats it runs on a little way and then holds.
    /// </summary>
    public Vector3D Gain(double time) => DriftForm.Gain(_parameters, Math.Clamp((time - _first) / (_last - _first), -0.2, 1.2));

    public Reading Compensate(Reading reading) => reading with { Xyz = (reading.Xyz * _anchor / Gain(reading.Time)).AsXyz() };

    public RunDriftReport Report(Xyz white, bool compensated)
    {
        var (before, after) = (Chromaticity.FromXyz(white), Chromaticity.FromXyz((Gain(1) / Gain(0) * white).AsXyz()));
        var handling = !compensated ? DriftHandling.LeftIn : IsFade ? DriftHandling.ToStart : DriftHandling.ToMean;
        return new(handling, Gain(1).Y / Gain(0).Y - 1, after.X - before.X, after.Y - before.Y);
    }

    private static IEnumerable<Reading> Near(IEnumerable<Reading> group, Xyz typical, double limit) =>
        group.Where(reading => DeltaE.Ciede2000(typical, reading.Xyz, Scatter.White) < limit);
}
