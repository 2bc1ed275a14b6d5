namespace ColorPipe;

/// <summary>Scene light, which reaches a film reference as the printing density of the Academy's universal negative.</summary>
internal sealed class SceneInput(SceneCoding coding) : LookInput(coding.Name, coding.IsLinear ? LogShaper : null)
{
    // A sample's codes keep this share of their distance from grey, which spans about the colours of real surfaces.
    private const double Saturation = 0.3;

    private static readonly Lut LogShaper =
        new(new LogOperation([SceneCoding.Acescct, SceneCoding.Acescct, SceneCoding.Acescct], toLinear: false));

    private readonly Matrix3 _toExposures = PrintingDensity.ToAces.Inverse() * coding.ToAces;

    internal override string Sampled => "of a scene's colours";

    internal override Rgb DriveAt(Rgb place, double exposure) =>
        PrintingDensity.CodesFor(_toExposures * ((Vector3D)place).Map(coding.ToLight) * double.Exp2(exposure)).Clamp();

    internal override Rgb PlaceFor(Rgb drive, double exposure) =>
        (_toExposures.Inverse() * PrintingDensity.ExposuresAt(drive) * double.Exp2(-exposure)).Map(coding.ToCode).AsRgb().Clamp();

    /// <summary>Most of a camera's cube is no colour at all, or is brighter than a negative records.</summary>
    internal override Rgb Sample(int index, double exposure)
    {
        Vector3D codes = Sampling.InCube(index);
        return PlaceFor(Vector3D.Lerp(Vector3D.All(codes.Sum / 3), codes, Saturation).AsRgb(), exposure);
    }
}
