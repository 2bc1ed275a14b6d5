namespace ColorPipe;

/// <summary>Writes up a finished fit.</summary>
/// <param name="set">The readings as they came.</param>
/// <param name="response">The result.</param>
/// <param name="readings">The readings as they were fitted.</param>
/// <param name="heldOut">What was expected of each, with it left out.</param>
/// <param name="bad">Which were left out.</param>
internal sealed class FitReporter(MeasurementSet set, Response response, Reading[] readings, HeldOut[] heldOut, bool[] bad)
{
    private readonly Xyz _white = response.Share(Rgb.Grey(1));
    private readonly int[] _good = [.. Enumerable.Range(0, readings.Length).Where(i => !bad[i])];

    public FitReport Report(RunDriftReport drift, bool needsCoverage, params BrightnessStep[] steps)
    {
        var coverage = ChartCoverage.Of(Array.ConvertAll(_good, i => readings[i]), response.Share);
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
            Noise = Noise(drift.Handling),
            Coverage = coverage.Share,
        };
        var isPrint = set.Medium != MeasuredMedium.Emissive || response.Form is SubtractiveForm;
        var warnings = new FitWarnings(set, report, isPrint);
        return report with
        {
            Warnings =
            [
                .. Plausibility.Warnings(set, response, isPrint), .. FitWarnings.OfCoverage(needsCoverage ? coverage : null),
                .. warnings.OfReadings(), .. warnings.OfSteadiness(steps),
            ],
        };
    }

    /// <summary>At least a hundredth of Y in each, since a pure red can read a Z of zero.</summary>
    private static Vector3D Floored(Xyz colour) => ((Vector3D)colour).Map(value => Math.Max(value, 0.01 * colour.Y));

    private Xyz Expected(int i) => heldOut[i].Expected.ToXyz(Reading.White);

    private double HeldOutError(int i) => DeltaE.Ciede2000(Expected(i), readings[i].Xyz, _white);

    private ProbeNoise Noise(DriftHandling drift)
    {
        var repeats = BrightRepeats(i => readings[i].Xyz);

        // A drift curve through a few whites takes their noise out with the drift. Where that was slight, leave both in.
        if (drift == DriftHandling.ToMean && repeats.Length < RunDrift.AmpleRepeats)
            repeats = BrightRepeats(i => set.Patches[i].Xyz * (1 / response.Unit));
        if (repeats.Length == 0)
            return new(_good.Average(HeldOutError), Flicker(_good.Select(i => (Expected(i), readings[i].Xyz))), false);

        // Repeats are mostly of white, where noise shows most, so their relative errors are laid on all the chart's colours.
        double Error(int i)
        {
            var (truth, read) = repeats[i % repeats.Length];
            var disturbed = readings[i].Xyz * (Floored(read) / Floored(truth));
            return DeltaE.Ciede2000(readings[i].Xyz, disturbed.AsXyz(), _white);
        }

        return new(_good.Average(Error), Flicker(repeats), true);
    }

    private (Xyz True, Xyz Read)[] BrightRepeats(Func<int, Xyz> colour) =>
    [
        .. _good.GroupBy(i => readings[i].Drive, colour).Where(group => group.Count() > 1)
            .SelectMany(AboutTheirMean).Where(IsBright),
    ];

    private static IEnumerable<(Xyz True, Xyz Read)> AboutTheirMean(IEnumerable<Xyz> repeats)
    {
        var count = repeats.Count();
        var mean = repeats.Aggregate((sum, colour) => sum + colour) * (1.0 / count);

        // A reading lies closer to the mean that it is part of than to the truth.
        var widening = Math.Sqrt(count / (count - 1.0));
        return repeats.Select(colour => (mean, mean + (colour - mean) * widening));
    }

    private bool IsBright((Xyz True, Xyz Read) pair) => pair.True.Y > Reading.Bright * _white.Y;

    /// <summary>The root-mean-square relative error in luminance of the bright readings.</summary>
    private double Flicker(IEnumerable<(Xyz True, Xyz Read)> pairs) =>
        Math.Sqrt(pairs.Where(IsBright).Select(pair => Math.Pow(pair.Read.Y / pair.True.Y - 1, 2)).DefaultIfEmpty().Average());
}
