namespace ColorPipe;

/// <summary>Brings a fitted response up to date from a few new readings.</summary>
internal static class AgeingFit
{
    /// <summary>Each refit adds a stage to every evaluation, and by this many a new characterisation is overdue.</summary>
    public const int MostRefits = 50;

    public static (Response Response, FitReport Report) Run(
        Response old, MeasurementSet set, FitOptions options, CancellationToken cancellation)
    {
        Reading[] readings = [.. set.Patches.Select(patch => new Reading(patch.Rgb.Clamp(), patch.Xyz * (1 / old.Unit)))];
        var gain = Sampling.Median(readings.OrderByDescending(reading => reading.Xyz.Y).Take(readings.Length / 2)
            .Select(reading => reading.Xyz.Y / Math.Max(old.Share(reading.Drive).Y, 1e-6)));
        var ways = old.Form.WaysOfAgeing();
        Response Aged(double[] amounts)
        {
            double[] parameters = [.. old.Parameters];
            for (var way = 0; way < ways.Length; way++)
                Spans.AddScaled(ways[way], amounts[way], parameters);
            return old with { Parameters = parameters };
        }

        var fit = new FormFit(new AgeingForm((drive, amounts) => Aged(amounts).Share(drive), ways.Length, gain), misfit: 2)
            .Run(readings, 60, cancellation);
        var shifts = fit.HeldOutShifts();
        HeldOut[] heldOut = [.. readings.Select((reading, i) => HeldOut.OfForm(fit, reading, shifts[i]))];
        var bad = options.RejectBadReadings ? BadReadings.Find(readings, heldOut) : new bool[readings.Length];
        fit.Run(readings.Where((_, i) => !bad[i]), 10, cancellation);
        var response = Aged(fit.Parameters[^ways.Length..]) with { Ageing = [.. old.Ageing, fit.Parameters[..^ways.Length]] };
        return (response, new FitReporter(set, response, readings, heldOut, bad).Report(default, needsCoverage: false));
    }
}
