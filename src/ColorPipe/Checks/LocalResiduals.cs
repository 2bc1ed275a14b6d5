namespace ColorPipe;

/// <summary>A model's residuals at its own readings, which show where it is weak.</summary>
/// <param name="Readings">The good readings of its full fit.</param>
/// <param name="Fitted">Its response before any refit.</param>
/// <param name="White">What colours are seen against.</param>
/// <param name="Widening">From a residual to the error of a new reading.</param>
internal sealed record LocalResiduals(Patch[] Readings, Response Fitted, Xyz White, double Widening)
{
    // Enough for a covariance in three dimensions. The chart must have four times as many for them to be local.
    private const int Neighbours = 16, LeastReadings = 4 * Neighbours;

    // A spread that is estimated from so few may well be this much too small.
    private const double SamplingMargin = 1.15;

    /// <summary>
    /// Null where the residuals say nothing: they are few, or nil, or a fade that the fit took out is still in them.
    /// </summary>
    public static LocalResiduals? Of(DeviceModel model, Patch[] readings, double meanError, double leastResidual)
    {
        var residual = model.Report.Residual.Mean;
        var areTelling = readings.Length >= LeastReadings && residual > leastResidual
            && model.Report.Drift.Handling != DriftHandling.ToStart;
        return areTelling
            ? new(readings, model.Response with { Ageing = [] }, model.White, SamplingMargin * Math.Max(meanError / residual, 1))
            : null;
    }

    /// <summary>Errors in XYZ whose squares sum to the covariance of a new reading of a colour.</summary>
    public Vector3D[] Near(Xyz colour, Rgb drive)
    {
        var toLight = Lab.Jacobian(colour, White).Inverse() * (Widening / Math.Sqrt(Neighbours));
        var nearest = Readings.OrderBy(patch => ((Vector3D)patch.Rgb - drive).LengthSquared).Take(Neighbours);
        return [.. nearest.Select(patch => toLight * Residual(patch))];
    }

    private Vector3D Residual(Patch patch) =>
        (Vector3D)Lab.FromXyz(patch.Xyz, White) - Lab.FromXyz(Fitted.Share(patch.Rgb.Clamp()) * Fitted.Unit, White);
}
