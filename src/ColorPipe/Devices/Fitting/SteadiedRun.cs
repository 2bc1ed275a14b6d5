namespace ColorPipe;

/// <summary>
/// The first stage of a fit. Drift and the kind of device are settled together, since each is a check on the other.
/// </summary>
/// <param name="Steady">Takes the drift out of a reading, if that was asked for.</param>
/// <param name="Drift">What was found, and what was done about it.</param>
/// <param name="Form">The form that suits the steadied readings, fitted to a sample of them.</param>
internal sealed record SteadiedRun(Func<Reading, Reading> Steady, RunDriftReport Drift, FormFit Form)
{
    // The form's median residual, in L*a*b*. Above this, a chart in colour order could pass its misfit off as drift.
    private const double WellPredicted = 0.3;

    // Of finding steps and choosing the form again. A third changes them by less than the probe's noise.
    private const int StepRounds = 2;

    /// <summary>The sudden changes of brightness that were taken out, beside the smooth drift.</summary>
    public BrightnessStep[] Steps { get; private init; } = [];

    public static SteadiedRun Of(Reading[] asRead, bool compensate, CancellationToken cancellation)
    {
        var smooth = Smooth(asRead, compensate, cancellation);
        if (!compensate || BrightnessSteps.Find(smooth.Steadied(asRead), smooth.Form).Length == 0)
            return smooth;

        // The form has taken up a part of each step, which shows once it has been fitted without the rest.
        var stepped = smooth;
        for (var round = 0; round < StepRounds; round++)
        {
            var steps = BrightnessSteps.Find(asRead, stepped.Form);
            if (!steps.AreBorneOut(asRead))
                return smooth;
            stepped = Stepped(asRead, steps, cancellation);
        }

        return stepped.Form.ClearlyBeats(smooth.Form) ? stepped : smooth;
    }

    public Reading[] Steadied(Reading[] asRead) => [.. asRead.Select(Steady)];

    private static SteadiedRun Stepped(Reading[] asRead, BrightnessStep[] steps, CancellationToken cancellation)
    {
        var rest = Smooth(Array.ConvertAll(asRead, steps.Undo), compensate: true, cancellation);
        var gain = steps.Aggregate(1 + rest.Drift.Luminance, (product, step) => product * step.Gain);
        var drift = rest.Drift with { Handling = DriftHandling.ToStart, Luminance = gain - 1 };
        return new(reading => rest.Steady(steps.Undo(reading)), drift, rest.Form) { Steps = steps };
    }

    private static SteadiedRun Smooth(Reading[] asRead, bool compensate, CancellationToken cancellation)
    {
        var repeated = RunDrift.RepeatedPatches(asRead);
        if (RunDrift.Find(repeated, cancellation) is not { } drift)
            return Unchanged(asRead, repeated.Length > 0 ? DriftHandling.Steady : DriftHandling.Unknown, cancellation);
        Func<Reading, Reading> steady = compensate ? drift.Compensate : reading => reading;
        var form = FormChoice.Choose([.. asRead.Select(steady)], cancellation);
        if (!compensate || !drift.IsFade)
            return new(steady, drift.Report(form, compensate), form);

        // Stale repeats can pass for a fade, but only a real one makes the other readings fit better too.
        var unchanged = Unchanged(asRead, DriftHandling.Unknown, cancellation);
        if (drift.RepeatCount < RunDrift.AmpleRepeats ? !form.ClearlyBeats(unchanged.Form) : unchanged.Form.ClearlyBeats(form))
            return unchanged;
        var refined = form.Residuals().Median < WellPredicted ? drift.Refined(asRead, form, cancellation) : drift;
        return new(refined.Compensate, refined.Report(form, compensated: true), form);
    }

    private static SteadiedRun Unchanged(Reading[] asRead, DriftHandling handling, CancellationToken cancellation) =>
        new(reading => reading, new(handling, 0, 0, 0), FormChoice.Choose(asRead, cancellation));
}
