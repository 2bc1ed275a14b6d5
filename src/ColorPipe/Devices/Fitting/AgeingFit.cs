namespace ColorPipe;

/// <summary>Brings a fitted response up to date from a few new readings.</summary>
internal static class AgeingFit
{
    /// <summary>Each refit adds a stage to every evaluation, and by this many a new characterisation is overdue.</summary>
    public const int MostRefits = 50;

    // In ΔE: with its gain put right, an aged device is about this far from its old model.
    private const double StartingMisfit = 2;

    // With all the readings, and then without the bad ones.
    private const int FirstSteps = 60, FinalSteps = 10;

    public static (Response Response, FitReport Report) Run(
        Response old, MeasurementSet set, FitOptions options, CancellationToken cancellation)
    {
        Reading[] readings = [.. set.Patches.Select(patch => new Reading(patch.Rgb.Clamp(), patch.Xyz * (1 / old.Unit)))];
        var modes = old.Form.AgeingModes();
        var gain = Gain(old.Share, readings);
        var form = new AgeingForm((drive, amounts) => Aged(old, modes, amounts).Share(drive), modes.Length, gain);
        var (fit, heldOut, bad) = Settle(new(form, StartingMisfit), readings, options, cancellation);
        var parameters = fit.Parameters;
        var response =
            Aged(old, modes, parameters[^modes.Length..]) with { Ageing = [.. old.Ageing, parameters[..^modes.Length]] };
        return (response, new FitReporter(set, response, readings, heldOut, bad).Report(default, needsCoverage: false));
    }

    /// <summary>Fits a form to a few readings, finds the bad ones, and fits it again without them.</summary>
    public static (FormFit Fit, HeldOut[] HeldOut, bool[] Bad) Settle(
        FormFit fit, Reading[] readings, FitOptions options, CancellationToken cancellation)
    {
        fit.Run(readings, FirstSteps, cancellation);
        var heldOut = HeldOut.OfForm(fit, readings, fit.HeldOutShifts());
        var bad = options.RejectBadReadings ? BadReadings.Find(readings, heldOut) : new bool[readings.Length];
        return (fit.Run(readings.Where((_, i) => !bad[i]), FinalSteps, cancellation), heldOut, bad);
    }

    /// <summary>The median change in luminance of the brighter half of the readings.</summary>
    public static double Gain(Func<Rgb, Xyz> old, Reading[] readings)
    {
        const double LeastLight = 1e-6;
        var brighter = readings.OrderByDescending(reading => reading.Xyz.Y).Take(readings.Length / 2);
        return Sampling.Median(brighter.Select(reading => reading.Xyz.Y / Math.Max(old(reading.Drive).Y, LeastLight)));
    }

    private static Response Aged(Response old, double[][] modes, double[] amounts)
    {
        var parameters = old.Parameters[..];
        for (var mode = 0; mode < modes.Length; mode++)
            Spans.AddScaled(modes[mode], amounts[mode], parameters);
        return old with { Parameters = parameters };
    }
}
