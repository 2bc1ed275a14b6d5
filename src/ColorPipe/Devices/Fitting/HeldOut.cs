namespace ColorPipe;

/// <summary>How a reading stands against a model that was fitted without it.</summary>
/// <param name="Expected">What that model predicts.</param>
/// <param name="Deviations">The squared distance between them, in standard deviations.</param>
internal readonly record struct HeldOut(Lab Expected, double Deviations)
{
    /// <summary>
    /// Against a form alone, which moves by <paramref name="shift"/> without the reading and claims no variance.
    /// </summary>
    public static HeldOut OfForm(FormFit form, Reading reading, Vector3D shift) =>
        new((Lab.FromXyz(form.Predict(reading), Scatter.White) + shift).AsLab(), double.MaxValue);
}
