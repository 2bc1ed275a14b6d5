namespace ColorPipe;

/// <summary>How a reading stands against a model that was fitted without it.</summary>
/// <param name="Expected">What that model predicts.</param>
/// <param name="SquaredDeviations">The squared Mahalanobis distance between them.</param>
internal readonly record struct HeldOut(Lab Expected, double SquaredDeviations)
{
    /// <summary>Against a form alone, which moves by a shift in L*a*b* without each reading and claims no variance.</summary>
    public static HeldOut[] OfForm(FormFit form, Reading[] readings, Vector3D[] shifts) =>
    [
        .. readings.Zip(shifts, (reading, shift) =>
            new HeldOut((Lab.FromXyz(form.Predict(reading), Reading.White) + shift).AsLab(), double.MaxValue)),
    ];
}
