namespace ColorPipe;

/// <summary>CIE 1976 L*a*b* (ISO/CIE 11664-4).</summary>
/// <param name="L">Lightness: 0 for no light, 100 for the white.</param>
/// <param name="A">Green to red.</param>
/// <param name="B">Blue to yellow.</param>
public readonly record struct Lab(double L, double A, double B)
{
    private const double Knee = 6.0 / 29;

    /// <summary>L* + 16, a* and b* from the three compressed tristimulus values.</summary>
    internal static Matrix3 Opponents { get; } = new(new(0, 116, 0), new(500, -500, 0), new(0, 200, -200));

    /// <summary>A colour against a white in the same units. Negative values continue the straight part near black.</summary>
    public static Lab FromXyz(Xyz colour, Xyz white)
    {
        var (x, y, z) = (Compress(colour.X / white.X), Compress(colour.Y / white.Y), Compress(colour.Z / white.Z));
        return new(116 * y - 16, 500 * (x - y), 200 * (y - z));
    }

    /// <summary>The colour, in the units of the white.</summary>
    public Xyz ToXyz(Xyz white)
    {
        var y = (L + 16) / 116;
        return new(white.X * Expand(y + A / 500), white.Y * Expand(y), white.Z * Expand(y - B / 200));
    }

    /// <summary>The same colour as lightness, chroma and hue.</summary>
    public Lch ToLch() => new(L, Math.Sqrt(A * A + B * B), Lch.HueOf(A, B));

    /// <summary>How L*, a* and b* change with X, Y and Z at a colour.</summary>
    internal static Matrix3 Jacobian(Xyz colour, Xyz white)
    {
        var slope = new Vector3D(Slope(colour.X / white.X), Slope(colour.Y / white.Y), Slope(colour.Z / white.Z)) / white;
        return new(Opponents.Row0 * slope, Opponents.Row1 * slope, Opponents.Row2 * slope);
    }

    private static double Compress(double ratio) =>
        ratio > Knee * Knee * Knee ? Math.Cbrt(ratio) : ratio / (3 * Knee * Knee) + 4.0 / 29;

    private static double Expand(double value) => value > Knee ? value * value * value : 3 * Knee * Knee * (value - 4.0 / 29);

    private static double Slope(double ratio) =>
        ratio > Knee * Knee * Knee ? Math.Cbrt(ratio) / (3 * ratio) : 1 / (3 * Knee * Knee);
}
