namespace ColorPipe;

/// <summary>CIE 1931 x, y. With a luminance beside it, this is xyY.</summary>
/// <param name="X">x.</param>
/// <param name="Y">y.</param>
public readonly record struct Chromaticity(double X, double Y)
{
    /// <summary>The white of ICC profiles and CGATS readings, as ICC.1 rounds it.</summary>
    public static Chromaticity D50 => FromXyz(new(0.9642, 1, 0.8249));

    /// <summary>The white of BT.709, BT.2020 and sRGB.</summary>
    public static Chromaticity D65 => new(0.3127, 0.3290);

    /// <summary>The white of the cinema reference projector (SMPTE ST 431-1).</summary>
    public static Chromaticity Dci => new(0.314, 0.351);

    /// <summary>CIE 1976 u′.</summary>
    public double UPrime => 4 * X / (12 * Y - 2 * X + 3);

    /// <summary>CIE 1976 v′.</summary>
    public double VPrime => 9 * Y / (12 * Y - 2 * X + 3);

    /// <summary>The chromaticity of a colour. No light has none: both values are then NaN.</summary>
    public static Chromaticity FromXyz(Xyz colour)
    {
        var sum = colour.X + colour.Y + colour.Z;
        return sum == 0 ? new(double.NaN, double.NaN) : new(colour.X / sum, colour.Y / sum);
    }

    /// <summary>The chromaticity at CIE 1976 u′, v′.</summary>
    public static Chromaticity FromUvPrime(double u, double v) =>
        new(9 * u / (6 * u - 16 * v + 12), 4 * v / (6 * u - 16 * v + 12));

    /// <summary>The point of the spectral locus at a wavelength in nm. Outside 360 to 830 nm, both values are NaN.</summary>
    public static Chromaticity FromWavelength(double nanometres) => FromXyz(Observer.At(nanometres));

    /// <summary>
    /// The colour with this chromaticity at a luminance. A luminance of 0 gives no light, whatever x and y are.
    /// </summary>
    public Xyz ToXyz(double luminance) =>
        luminance == 0 ? default : new(X * luminance / Y, luminance, (1 - X - Y) * luminance / Y);

    /// <summary>Δu′v′: the distance to another chromaticity on the CIE 1976 diagram.</summary>
    public double DeltaUvPrime(Chromaticity other) => double.Hypot(UPrime - other.UPrime, VPrime - other.VPrime);
}
