namespace ColorPipe;

/// <summary>Tells a chain that takes scene-linear light, and makes the shapers that such a chain needs before a cube.</summary>
internal static class Shapers
{
    // Signals overshoot 1 a little, and only light goes a stop beyond.
    private const double MostSignal = 2;

    // The log's toe is this share of the domain: four steps of the longest curve that .cube readers take.
    private const double Toe = 4.0 / Baker.CurveSize;

    // Two cubes this small show which spacing suits a chain, in a few milliseconds.
    private const int TrialSize = 17, TrialInputs = 2048;

    // ACES S-2016-001.
    private static readonly LogOperation.Curve Acescct = new(2, 1 / 17.52, 9.72 / 17.52) { Break = 0.0078125 };

    /// <summary>Where a chain starts with linear steps and then a logarithm, the light that the logarithm is made for.</summary>
    public static Domain? SceneReach(IReadOnlyList<LutOperation> steps)
    {
        var fromLog = steps.SkipWhile(IsLinear).ToList();
        if (fromLog is not [LogOperation { ToLinear: false } log, ..])
            return null;
        var top = (Folding.Reach(fromLog)?.Max ?? log.Invert().Apply(Rgb.Grey(1), default)).Max;
        return top > MostSignal && Domain.Between(0, top) is { IsValid: true } reach ? reach : null;
    }

    public static bool IsSceneLinear(IReadOnlyList<LutOperation> steps, Domain domain) =>
        domain.Max.Max > MostSignal || SceneReach(steps) is not null;

    /// <summary>The curve as a table that takes the domain to 0 to 1.</summary>
    public static Table1D Table(LutShaper kind, Domain domain, int size = Baker.CurveSize)
    {
        var (min, max) = (domain.Min.Min, domain.Max.Max);
        Func<double, double> curve = kind switch
        {
            LutShaper.Acescct => Acescct.ToLog,
            LutShaper.Pq => light => TransferFunction.Pq.Encode(Math.Clamp((light - min) / (max - min), 0, 1)),
            _ => light => Math.Asinh(light / (Toe * (max - min))),
        };
        var (low, high) = (curve(min), curve(max));
        return Table1D.Sample(size, domain.Shared, grey => Rgb.Grey((curve(grey.R) - low) / (high - low)));
    }

    /// <summary>For a place in the unit cube, an input such that each stop of the domain has an equal share of the places.</summary>
    public static Rgb ByStops(Domain domain, Rgb place)
    {
        return new(At(0), At(1), At(2));

        double At(int channel)
        {
            var (min, max) = (domain.Min[channel], domain.Max[channel]);
            var toe = Toe * (max - min);
            return Math.Clamp(toe * Math.Sinh(double.Lerp(Math.Asinh(min / toe), Math.Asinh(max / toe), place[channel])), min, max);
        }
    }

    /// <summary>True where a cube behind a log shaper follows the steps better than one behind their own leading curves.</summary>
    public static bool LogDoesBetter(IReadOnlyList<LutOperation> steps, Domain domain)
    {
        // A matrix is exact on even nodes, and rounding must not decide against that.
        const double LeastGain = 1e-5;
        var curves = new Lut([.. steps.TakeWhile(step => step.IsPerChannel)]);
        var rest = new Lut([.. steps.Skip(curves.Operations.Count)]);
        var ends = new Domain(curves.Apply(domain.Min), curves.Apply(domain.Max));
        var between = ends.IsValid ? ends : Domain.Unit;
        var exact = new Lut(steps);
        var own = new Lut([.. curves.Operations, TrialCube(place => rest.Apply(between.At(place)), between)]);
        var log = new Lut(
            Table(LutShaper.Log, domain), TrialCube(place => exact.Apply(ByStops(domain.Shared, place)), Domain.Unit));
        return MeanError(log) + LeastGain < MeanError(own);

        double MeanError(Lut trial) => Enumerable.Range(0, TrialInputs).Select(index => ByStops(domain, Sampling.InCube(index)))
            .Average(input => AddedError.Visible(exact.Apply(input), trial.Apply(input)));
    }

    private static Table3D TrialCube(Func<Rgb, Rgb> valueAt, Domain domain) =>
        ((Table3D)Lut.Sample(TrialSize, valueAt).Operations[0]).Over(domain);

    private static bool IsLinear(LutOperation step) => step is MatrixOperation or RangeOperation { Max: double.PositiveInfinity }
        or CdlOperation { Clamps: false };
}
