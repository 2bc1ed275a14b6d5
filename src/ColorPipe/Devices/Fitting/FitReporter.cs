using static System.FormattableString;

namespace ColorPipe;

/// <summary>Writes up a finished fit.</summary>
/// <param name="set">The readings as they came.</param>
/// <param name="response">The result.</param>
/// <param name="readings">The readings as they were fitted.</param>
/// <param name="heldOut">What was expected of each, with it left out.</param>
/// <param name="bad">Which were left out.</param>
internal sealed class FitReporter(MeasurementSet set, Response response, Reading[] readings, HeldOut[] heldOut, bool[] bad)
{
    private const double Reach = 0.2;

    private readonly Xyz _white = response.Share(Rgb.Grey(1));
    private readonly int[] _good = [.. Enumerable.Range(0, readings.Length).Where(i => !bad[i])];

    public FitReport Report(RunDriftReport drift, bool needsCoverage)
    {
        var report = new FitReport
        {
            Source = Path.GetFileName(set.Source),
            Instrument = set.Instrument,
            Measured = set.Measured,
            Fitted = DateOnly.FromDateTime(DateTime.UtcNow),
            PatchCount = readings.Length,
            CrossValidated = ErrorSummary.Of(_good.Select(HeldOutError)),
            Residual = ErrorSummary.Of(
                _good.Select(i => DeltaE.Ciede2000(response.Share(readings[i].Drive), readings[i].Xyz, _white))),
            BadReadings = [.. Enumerable.Range(0, readings.Length).Where(i => bad[i])
                .Select(i => new BadReading(set.Patches[i], Expected(i) * response.Unit, HeldOutError(i)))],
            Drift = drift,
            Noise = Noise(),
            Coverage = Coverage(),
        };
        return report with { Warnings = [.. Warnings(report, needsCoverage)] };
    }

    private static IEnumerable<string> Warnings(FitReport report, bool needsCoverage)
    {
        if (needsCoverage && report.Coverage < 0.9)
        {
            yield return Invariant($"Coverage is thin: only {report.Coverage:P0} of the RGB cube lies near a patch, ")
                + "and the error may be far larger in the rest; measure more mixed colours.";
        }

        if (report.CrossValidated.Mean > 1.5)
        {
            yield return Invariant($"The readings are hard to predict (mean ΔE00 {report.CrossValidated.Mean:F1}); ")
                + "check the patch order, and that the device has no dynamic processing switched on.";
        }

        if (report.BadReadings.Count > 0.05 * report.PatchCount + 1)
            yield return "More than one reading in twenty is bad; give the probe a longer delay and measure again.";
    }

    /// <summary>A pure red can read a Z of zero.</summary>
    private static Vector3D Floored(Xyz colour) => ((Vector3D)colour).Map(value => Math.Max(value, 0.01 * colour.Y));

    private Xyz Expected(int i) => heldOut[i].Expected.ToXyz(Scatter.White);

    private double HeldOutError(int i) => DeltaE.Ciede2000(Expected(i), readings[i].Xyz, _white);

    private double Coverage()
    {
        const int Probes = 1000;
        var drives = Array.ConvertAll(_good, i => (Vector3D)readings[i].Drive);
        return Enumerable.Range(0, Probes).Select(probe => (Vector3D)Sampling.InCube(probe))
            .Count(probe => Array.Exists(drives, drive => (drive - probe).LengthSquared < Reach * Reach)) / (double)Probes;
    }

    private ProbeNoise Noise()
    {
        var repeats = _good.Select(i => readings[i]).GroupBy(reading => reading.Drive).Where(group => group.Count() > 1)
            .SelectMany(group =>
        {
            // A reading lies closer to the mean that it is part of than to the truth.
            var (count, mean) =
                (group.Count(), group.Aggregate(default(Xyz), (sum, reading) => sum + reading.Xyz) * (1.0 / group.Count()));
            return group.Select(reading => (True: mean, Read: mean + (reading.Xyz - mean) * Math.Sqrt(count / (count - 1.0))));
        }).ToArray();
        bool IsBright((Xyz True, Xyz Read) pair) => pair.True.Y > 0.05 * _white.Y;
        var fromRepeats = repeats.Any(IsBright);
        var pairs = fromRepeats ? [.. repeats.Where(IsBright)]
            : Array.ConvertAll(_good, i => (True: Expected(i), Read: readings[i].Xyz));
        var squares = pairs.Where(IsBright).Select(pair => Math.Pow(pair.Read.Y / pair.True.Y - 1, 2)).DefaultIfEmpty();

        // Repeats are mostly of white, where noise shows most, so their relative errors are laid on all the chart's colours.
        double Error(int i) => DeltaE.Ciede2000(
            readings[i].Xyz, (readings[i].Xyz * (Floored(pairs[i % pairs.Length].Read) / Floored(pairs[i % pairs.Length].True)))
                .AsXyz(), _white);
        return new(_good.Average(i => fromRepeats ? Error(i) : HeldOutError(i)), Math.Sqrt(squares.Average()), fromRepeats);
    }
}
