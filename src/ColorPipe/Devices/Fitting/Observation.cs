namespace ColorPipe;

/// <summary>A reading, with what a <see cref="FormFit"/> needs of it at every step.</summary>
/// <param name="Reading">The reading.</param>
/// <param name="Colour">Its L*a*b*.</param>
/// <param name="NoiseParts">The shape of each part of its noise.</param>
internal sealed record Observation(Reading Reading, Lab Colour, Matrix3[] NoiseParts)
{
    public static Observation Of(Reading reading) =>
        new(reading, Lab.FromXyz(reading.Xyz, Reading.White), NoiseModel.Parts(reading.Drive, reading.Xyz));

    /// <summary>The reading less a prediction, in L*a*b*.</summary>
    public Vector3D Residual(Xyz predicted) => (Vector3D)Colour - Lab.FromXyz(predicted, Reading.White);
}
