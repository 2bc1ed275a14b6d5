using MathNet.Numerics.LinearAlgebra;
using static System.FormattableString;

namespace ColorPipe;

/// <summary>A probe correction, and how far the two instruments disagree in CIEDE2000 with and without it.</summary>
public sealed class ProbeCorrectionFit
{
    // Patches of two files are the same where they share a 12-bit code.
    private const double TopCode = 4095;

    /// <summary>Of the readings' second moments over their trace. Red, green, blue and white give about 10⁻³.</summary>
    private const double LeastVolume = 1e-7;

    private ProbeCorrectionFit(ProbeCorrection correction) => Correction = correction;

    /// <summary>The correction.</summary>
    public ProbeCorrection Correction { get; }

    /// <summary>The differences with no correction, one for each colour that both instruments read.</summary>
    public ErrorSummary Before { get; private init; }

    /// <summary>The differences with the correction, on the colours from which it was made.</summary>
    public ErrorSummary After { get; private init; }

    /// <summary>The difference on each colour under a correction made from the others. Null where they are too few.</summary>
    public ErrorSummary? CrossValidated { get; private init; }

    internal static ProbeCorrectionFit Of(MeasurementSet probe, MeasurementSet reference)
    {
        if (probe.IsRelative != reference.IsRelative)
        {
            throw new ColorPipeException((probe.IsRelative ? probe : reference).Source, null,
                "these readings are relative and the other instrument's are in cd/m²; give the luminance of their white.");
        }

        var pairs = Pair(probe, reference);
        var white = pairs.Count == 0 ? default : pairs.MaxBy(pair => pair.Reference.Y).Reference;
        var moments = pairs.Aggregate(default(Matrix3), (sum, pair) => sum + Matrix3.Outer(pair.Probe, pair.Probe));
        if (!HasVolume(moments) || !(((Vector3D)white).Min > 0))
        {
            throw new ColorPipeException(probe.Source, null, Invariant(
                $"the {pairs.Count} colours shared with {reference.Source} are too few or too alike; ")
                + "read red, green, blue and white with both instruments.");
        }

        // Near a colour CIEDE2000 is a quadratic form in XYZ, so the best matrix comes from one linear least-squares problem.
        var normal = pairs.Aggregate(Matrix<double>.Build.Dense(10, 10), (sum, pair) => sum + Normal(pair, white));
        var matrix = Solve(normal);
        if (!ProbeCorrection.IsPlausible(matrix))
        {
            throw new ColorPipeException(probe.Source, null,
                $"no matrix takes these readings to those in {reference.Source}; check that both are of the same patches.");
        }

        var device = probe.Device ?? reference.Device;
        var canLeaveOut = pairs.TrueForAll(pair => HasVolume(moments + Matrix3.Outer(pair.Probe, pair.Probe) * -1));
        return new(new(matrix)
        {
            Description = $"{probe.Instrument ?? "Colorimeter"} on {device ?? Path.GetFileName(probe.Source)}",
            Instrument = probe.Instrument,
            ReferenceInstrument = reference.Instrument,
            Device = device,
            Mode = probe.Mode,
        })
        {
            Before = Errors(_ => Matrix3.Identity),
            After = Errors(_ => matrix),
            CrossValidated = canLeaveOut ? Errors(pair => Solve(normal - Normal(pair, white))) : null,
        };

        ErrorSummary Errors(Func<Readings, Matrix3> correction) =>
            ErrorSummary.Of(pairs.Select(
                pair => DeltaE.Ciede2000(pair.Reference, (correction(pair) * pair.Probe).AsXyz(), white)));
    }

    /// <summary>Pairs by drive to the nearest 12-bit code, whatever the order and format. Repeats are averaged.</summary>
    private static List<Readings> Pair(MeasurementSet probe, MeasurementSet reference)
    {
        var references = ByDrive(reference);
        return [.. ByDrive(probe)
            .Where(same => references.Contains(same.Key))
            .Select(same => new Readings(Mean(same), Mean(references[same.Key])))];

        static ILookup<Vector3D, Xyz> ByDrive(MeasurementSet set) => set.Patches
            .Where(patch => patch.IsPlain)
            .ToLookup(patch => ((Vector3D)patch.Rgb).Map(drive => Math.Round(drive * TopCode)), patch => patch.Xyz);

        static Xyz Mean(IEnumerable<Xyz> readings) => readings.Aggregate((sum, next) => sum + next) * (1.0 / readings.Count());
    }

    private static bool HasVolume(Matrix3 moments) =>
        moments.Determinant > LeastVolume * Math.Pow(moments.Row0.X + moments.Row1.Y + moments.Row2.Z, 3);

    /// <summary>A pair's share of the normal equations for the nine coefficients; column 9 is the right-hand side.</summary>
    private static Matrix<double> Normal(Readings pair, Xyz white)
    {
        var weight = DeltaE.Ciede2000Metric(Lab.FromXyz(pair.Reference, white)) * Lab.Jacobian(pair.Reference, white);
        var probe = (Vector3D)pair.Probe;
        var wanted = weight * pair.Reference;
        var rows = Matrix<double>.Build.Dense(
            3, 10, (row, column) => column == 9 ? wanted[row] : weight[row][column / 3] * probe[column % 3]);
        return rows.TransposeThisAndMultiply(rows);
    }

    private static Matrix3 Solve(Matrix<double> normal)
    {
        var m = normal.SubMatrix(0, 9, 0, 9).Solve(normal.Column(9, 0, 9));
        return new(new(m[0], m[1], m[2]), new(m[3], m[4], m[5]), new(m[6], m[7], m[8]));
    }

    private readonly record struct Readings(Xyz Probe, Xyz Reference);
}
