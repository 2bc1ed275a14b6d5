namespace ColorPipe;

/// <summary>The chromaticities of an additive RGB space.</summary>
internal sealed record Primaries(Chromaticity Red, Chromaticity Green, Chromaticity Blue, Chromaticity White)
{
    public static Primaries Rec709 { get; } = new(new(0.640, 0.330), new(0.300, 0.600), new(0.150, 0.060), Chromaticity.D65);

    public static Primaries Rec2020 { get; } = new(new(0.708, 0.292), new(0.170, 0.797), new(0.131, 0.046), Chromaticity.D65);

    /// <summary>SMPTE RP 431-2.</summary>
    public static Primaries P3Dci { get; } = new(new(0.680, 0.320), new(0.265, 0.690), new(0.150, 0.060), Chromaticity.Dci);

    /// <summary>Linear RGB to XYZ with white at Y = 1 (SMPTE RP 177).</summary>
    public Matrix3 ToXyz()
    {
        var columns = Matrix3.FromColumns(Red.ToXyz(1), Green.ToXyz(1), Blue.ToXyz(1));
        return columns * Matrix3.Diagonal(columns.Inverse() * White.ToXyz(1));
    }
}
