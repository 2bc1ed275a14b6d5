namespace ColorPipe;

/// <summary>
/// The last stage of a fit. The field and the bad readings are found by turns, since each depends on the other.
/// </summary>
/// <param name="Fit">The Gaussian processes, as last conditioned.</param>
/// <param name="Residual">The field, baked into splines.</param>
/// <param name="HeldOut">Each reading against the model fitted without it.</param>
/// <param name="Bad">Which readings were left out.</param>
internal sealed record FittedField(FieldFit Fit, ResidualField Residual, HeldOut[] HeldOut, bool[] Bad)
{
    // The second round uses the variances that the first has learned. By the fourth, the bad readings have all but settled.
    private const int LeastRounds = 2, MostRounds = 4;

    // A reading that is left out keeps a trace of weight, so that the others still predict it.
    private const double BadWeight = 1e-9;

    // In standard deviations. Beyond this a reading that is not clearly bad still loses weight.
    private const double FullWeightWithin = 5;

    /// <summary>Reports progress from 0.7 to 1.</summary>
    public static FittedField Run(
        FormFit form, Reading[] readings, Vector3D[] formShifts, Suspects suspects, bool rejectBad, IProgress<double>? progress,
        CancellationToken cancellation)
    {
        var ceilings = form.Form.Ceilings(form.Parameters);
        bool[] BadAmong(HeldOut[] heldOut) =>
            rejectBad ? BadReadings.Find(readings, heldOut, suspects, ceilings) : new bool[readings.Length];

        // A first look against the form alone, before a wild reading can bend the field.
        var bad = BadAmong(ColorPipe.HeldOut.OfForm(form, readings, formShifts));
        var weights = Array.ConvertAll(bad, isBad => isBad ? BadWeight : 1);
        var fit = FieldFit.Begin(form, readings, weights);
        for (var round = 1; ; round++)
        {
            cancellation.ThrowIfCancellationRequested();
            var residual = fit.Condition(weights);
            var heldOut = fit.HoldOut(residual, formShifts);
            var result = new FittedField(fit, residual, heldOut, BadAmong(heldOut));
            progress?.Report(Math.Min(0.55 + 0.15 * round, 1));
            if (round == MostRounds || (round >= LeastRounds && result.Bad.SequenceEqual(bad)))
                return result;
            bad = result.Bad;
            weights = rejectBad ? [.. heldOut.Zip(bad, WeightOf)] : weights;
        }
    }

    private static double WeightOf(HeldOut heldOut, bool isBad) =>
        isBad ? BadWeight : Math.Min(1, FullWeightWithin * FullWeightWithin / heldOut.SquaredDeviations);
}
