namespace ColorPipe;

/// <summary>A finished fit, with all that its report and a refining chart need.</summary>
/// <param name="Unit">The luminance that counts as 1 in the readings, the form and the field.</param>
/// <param name="Readings">The readings that were fitted: as read, or with the drift taken out.</param>
/// <param name="Steadying">What became of drift.</param>
/// <param name="Form">The physical form.</param>
/// <param name="Field">What the form leaves, and which readings are bad.</param>
internal sealed record ModelFit(double Unit, Reading[] Readings, SteadiedRun Steadying, FormFit Form, FittedField Field)
{
    // The form has a few hundred parameters; beyond this many readings it gains nothing that the field does not.
    private const int MostFormReadings = 12_000;

    // The form has settled on a sample, so a few steps bring it to all the readings.
    private const int FinalSteps = 8;

    public Response ToResponse()
    {
        var response = new Response(Form.Form, Form.Parameters, Field.Residual, Unit, []);

        // A print's shadows flatten out at its greatest density, and its form says so better than a power can.
        return Form.Form is SubtractiveForm
            ? response
            : response with { Toe = ChartCoverage.ToeFor([.. Readings.Where((_, i) => !Field.Bad[i])], response.Share) };
    }

    /// <summary>The whole fit: suspects, drift and the kind of device, its form, the field and the bad readings.</summary>
    public static ModelFit Run(
        IReadOnlyList<Patch> patches, FitOptions options, IProgress<double>? progress, CancellationToken cancellation)
    {
        var unit = UnitOf(patches);
        var asRead = InUnit(patches, unit);
        var suspects = options.RejectBadReadings ? Suspects.Among(asRead) : Suspects.None;
        var run = SteadiedRun.Of(suspects.Trusted(asRead), options.CompensateDrift, cancellation);
        var readings = run.Steadied(asRead);
        var form = FormChoice.OutlineIfMisfit(run.Form, suspects.Trusted(readings), cancellation);
        if (options.RejectBadReadings)
            suspects = suspects.WithOutvotedRepeats(readings, form, cancellation);
        progress?.Report(0.3);
        var formShifts = FitToAll(form, readings, suspects, cancellation);
        progress?.Report(0.5);
        var field = FittedField.Run(form, readings, formShifts, suspects, options.RejectBadReadings, progress, cancellation);
        return new(unit, readings, run, form, field);
    }

    /// <summary>Near white's luminance for any chart, and unmoved by a few wild readings.</summary>
    private static double UnitOf(IReadOnlyList<Patch> patches)
    {
        const double WhiteOverP95 = 1.1;
        return WhiteOverP95 * ErrorSummary.Of(patches.Select(patch => ((Vector3D)patch.Xyz).Max)).P95;
    }

    private static Reading[] InUnit(IReadOnlyList<Patch> patches, double unit) =>
        [.. patches.Select((patch, i) => new Reading(patch.Rgb.Clamp(), patch.Xyz * (1 / unit), i / (patches.Count - 1.0)))];

    /// <summary>Brings the form to the trusted readings. Returns how far it would move at each, were that left out.</summary>
    private static Vector3D[] FitToAll(FormFit form, Reading[] readings, Suspects suspects, CancellationToken cancellation)
    {
        var trusted = suspects.Trusted(readings);
        var pooled = Repeats.Pooled(trusted);
        if (pooled != trusted)
        {
            var colours = Sampling.Subset(pooled, MostFormReadings);
            var colourShifts = form.Run(colours, FinalSteps, cancellation).HeldOutShifts();
            var byDrive = colours.Select(colour => colour.Drive).Zip(colourShifts).ToDictionary();
            return Array.ConvertAll(readings, reading => byDrive.GetValueOrDefault(reading.Drive));
        }

        var chosen = Sampling.Subset([.. Enumerable.Range(0, readings.Length).Except(suspects.Indices)], MostFormReadings);
        var chosenShifts = form.Run(chosen.Select(i => readings[i]), FinalSteps, cancellation).HeldOutShifts();
        var shifts = new Vector3D[readings.Length];
        for (var i = 0; i < chosen.Length; i++)
            shifts[chosen[i]] = chosenShifts[i];
        return shifts;
    }
}
