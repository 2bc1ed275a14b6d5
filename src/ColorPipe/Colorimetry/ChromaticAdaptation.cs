namespace ColorPipe;

/// <summary>A von Kries transform: what a colour under one white must become to look the same under another.</summary>
public sealed class ChromaticAdaptation
{
    private readonly Matrix3 _cones;

    private ChromaticAdaptation(Matrix3 cones) => _cones = cones;

    /// <summary>Linear Bradford, as in ICC.1 annex E.</summary>
    public static ChromaticAdaptation Bradford { get; } =
        new(new(new(0.8951, 0.2664, -0.1614), new(-0.7502, 1.7135, 0.0367), new(0.0389, -0.0685, 1.0296)));

    /// <summary>CAT16 (CIE 248:2022), with complete adaptation.</summary>
    public static ChromaticAdaptation Cat16 { get; } = new(new(
        new(0.401288, 0.650173, -0.051461), new(-0.250268, 1.204414, 0.045854), new(-0.002079, 0.048952, 0.953127)));

    /// <summary>CAT02 (CIE 159:2004), with complete adaptation, which most camera makers take to ACES.</summary>
    internal static ChromaticAdaptation Cat02 { get; } =
        new(new(new(0.7328, 0.4296, -0.1624), new(-0.7036, 1.6975, 0.0061), new(0.003, 0.0136, 0.9834)));

    /// <summary>The corresponding colour. One white becomes the other, luminance included.</summary>
    public Xyz Adapt(Xyz colour, Xyz fromWhite, Xyz toWhite) => (Matrix(fromWhite, toWhite) * colour).AsXyz();

    internal Matrix3 Matrix(Xyz fromWhite, Xyz toWhite) =>
        _cones.Inverse() * Matrix3.Diagonal(_cones * toWhite / (_cones * fromWhite)) * _cones;
}
