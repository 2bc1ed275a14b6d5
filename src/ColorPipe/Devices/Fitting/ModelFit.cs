namespace ColorPipe;

/// <summary>
/// The whole fit, in order: drift, the kind of device, its form, then the residual field and the bad readings together.
/// </summary>
internal sealed class ModelFit
{
    // The form has a few hundred parameters; beyond this many readings it gains nothing that the field does not.
    private const int FormReadings = 12_000;

    // In L*a*b*. Above this, a chart in colour order could pass the form's misfit off as drift.
    private const double WellPredicted = 0.3;

    // A reading that is left out keeps a trace of weight, so that the others still predict it.
    private const double NoTrust = 1e-9;

    // Beyond five standard deviations a reading that is not clearly bad still loses weight.
    private const double Doubtful = 5 * 5;

    public ModelFit(IReadOnlyList<Patch> patches, FitOptions options, IProgress<double>? progress, CancellationToken cancellation)
    {
        // Near white's luminance for any chart, and unmoved by a few wild readings.
        Unit = 1.1 * ErrorSummary.Of(patches.Select(patch => ((Vector3D)patch.Xyz).Max)).P95;
        Reading[] asRead =
            [.. patches.Select((patch, i) => new Reading(patch.Rgb.Clamp(), patch.Xyz * (1 / Unit), i / (patches.Count - 1.0)))];
        var witnesses = RunDrift.Witnesses(asRead);
        var drift = RunDrift.Find(witnesses, cancellation);
        Readings = drift is not null && options.CompensateDrift ? Array.ConvertAll(asRead, drift.Compensate) : asRead;
        Form = FormChoice.Choose(Readings, cancellation);

        // A stale repeat can pass for a fade, but only a real one makes the other readings fit better too.
        if (drift is { IsFade: true, RepeatCount: < RunDrift.AmpleRepeats } && options.CompensateDrift
            && FormChoice.Choose(asRead, cancellation) is var steady && !Form.ClearlyBeats(steady))
        {
            drift = null;
            witnesses = [];
            Readings = asRead;
            Form = steady;
        }

        if (drift is { IsFade: true } && options.CompensateDrift && Form.Residuals.Median < WellPredicted)
        {
            drift = drift.Refined(asRead, Form, cancellation);
            Readings = Array.ConvertAll(asRead, drift.Compensate);
        }

        DriftReport = drift?.Report(Form.Predict(new(Rgb.Grey(1), default)), options.CompensateDrift)
            ?? new(witnesses.Length > 0 ? DriftHandling.Steady : DriftHandling.Unknown, 0, 0, 0);
        progress?.Report(0.3);
        var formShifts = FitForm(cancellation);
        progress?.Report(0.5);

        // A first look against the form alone, before a wild reading can bend the field.
        Field = new(Form, Readings);
        HeldOut = [.. Readings.Select((reading, i) => ColorPipe.HeldOut.OfForm(Form, reading, formShifts[i]))];
        Bad = options.RejectBadReadings ? BadReadings.Find(Readings, HeldOut) : new bool[Readings.Length];
        var trust = Array.ConvertAll(Bad, bad => bad ? NoTrust : 1);
        Field.Begin(trust);
        var settled = false;
        var round = 0;
        do
        {
            cancellation.ThrowIfCancellationRequested();
            Residual = Field.Condition(trust);
            HeldOut = Field.HoldOut(Residual, formShifts);
            if (options.RejectBadReadings)
            {
                var bad = BadReadings.Find(Readings, HeldOut);
                (settled, Bad) = (bad.SequenceEqual(Bad), bad);
                trust = [.. HeldOut.Select((held, i) => Bad[i] ? NoTrust : Math.Min(1, Doubtful / held.Deviations))];
            }

            progress?.Report(Math.Min(0.7 + 0.15 * round, 1));
        }
        while (++round < 2 || (options.RejectBadReadings && !settled && round < 4));
    }

    /// <summary>The luminance that counts as 1 in the readings, the form and the field.</summary>
    public double Unit { get; }

    /// <summary>The readings that were fitted: as read, or with the drift taken out.</summary>
    public Reading[] Readings { get; }

    public RunDriftReport DriftReport { get; }

    public FormFit Form { get; }

    public FieldFit Field { get; }

    public ResidualField Residual { get; }

    public HeldOut[] HeldOut { get; }

    public bool[] Bad { get; }

    /// <summary>Brings the form to all the readings. Returns how far it would move at each, were that one left out.</summary>
    private Vector3D[] FitForm(CancellationToken cancellation)
    {
        var pooled = Repeats.Pooled(Readings);
        if (pooled != Readings)
        {
            var colours = Sampling.Subset(pooled, FormReadings);
            var byDrive = colours.Zip(Form.Run(colours, 8, cancellation).HeldOutShifts())
                .ToDictionary(pair => pair.First.Drive, pair => pair.Second);
            return Array.ConvertAll(Readings, reading => byDrive.GetValueOrDefault(reading.Drive));
        }

        var chosen = Sampling.Subset([.. Enumerable.Range(0, Readings.Length)], FormReadings);
        var moves = Form.Run(chosen.Select(i => Readings[i]), 8, cancellation).HeldOutShifts();
        var shifts = new Vector3D[Readings.Length];
        for (var i = 0; i < chosen.Length; i++)
            shifts[chosen[i]] = moves[i];
        return shifts;
    }
}
