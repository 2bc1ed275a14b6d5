namespace ColorPipe;

/// <summary>
/// The first stage of a fit. Drift and the kind of device are settled together, since each is a check on the other.
/// </summary>
/// <param name="Readings">The readings, with the drift taken out if that was asked for.</param>
/// <param name="Drift">What was found, and what was done about it.</param>
/// <param name="Form">The form that suits those readings, fitted to a sample of them.</param>
internal sealed record SteadiedRun(Reading[] Readings, RunDriftReport Drift, FormFit Form)
{
    // The form's median residual, in L*a*b*. Above this, a chart in colour order could pass its misfit off as drift.
    private const double WellPredicted = 0.3;

    public static SteadiedRun Of(Reading[] asRead, bool compensate, CancellationToken cancellation)
    {
        var repeated = RunDrift.RepeatedPatches(asRead);
        if (RunDrift.Find(repeated, cancellation) is not { } drift)
            return Unchanged(asRead, repeated.Length > 0 ? DriftHandling.Steady : DriftHandling.Unknown, cancellation);
        var readings = compensate ? Array.ConvertAll(asRead, drift.Compensate) : asRead;
        var form = FormChoice.Choose(readings, cancellation);
        if (!compensate || !drift.IsFade)
            return new(readings, drift.Report(form, compensate), form);

        // A stale repeat can pass for a fade, but only a real one makes the other readings fit better too.
        if (drift.RepeatCount < RunDrift.AmpleRepeats)
        {
            var steady = Unchanged(asRead, DriftHandling.Unknown, cancellation);
            if (!form.ClearlyBeats(steady.Form))
                return steady;
        }

        var refined = form.Residuals().Median < WellPredicted ? drift.Refined(asRead, form, cancellation) : drift;
        return new(Array.ConvertAll(asRead, refined.Compensate), refined.Report(form, compensated: true), form);
    }

    private static SteadiedRun Unchanged(Reading[] asRead, DriftHandling handling, CancellationToken cancellation) =>
        new(asRead, new(handling, 0, 0, 0), FormChoice.Choose(asRead, cancellation));
}
