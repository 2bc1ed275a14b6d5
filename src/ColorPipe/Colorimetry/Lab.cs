using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ColorPipe;

/// <summary>CIE 1976 L*a*b* (ISO/CIE 11664-4).</summary>
/// <param name="L">Lightness: 0 for no light, 100 for the white.</param>
/// <param name="A">Green to red.</param>
/// <param name="B">Blue to yellow.</param>
public readonly record struct Lab(double L, double A, double B)
{
    private const double Knee = 6.0 / 29;

    /// <summary>A colour against a white in the same units. Negative values continue the straight part near black.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Lab FromXyz(Xyz colour, Xyz white)
    {
        var ratios = Vector256.Create(colour.X, colour.Y, colour.Z, 1) / Vector256.Create(white.X, white.Y, white.Z, 1);
        var straight = ratios * (1 / (3 * Knee * Knee)) + Vector256.Create(4.0 / 29);
        var isAboveKnee = Vector256.GreaterThan(ratios, Vector256.Create(Knee * Knee * Knee));
        var roots = Vector256.ConditionalSelect(isAboveKnee, CubeRoots(ratios), straight);
        var (x, y, z) = (roots[0], roots[1], roots[2]);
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
    internal static Matrix3 Jacobian(Xyz colour, Xyz white) => FromXyz(colour, white).Jacobian(white);

    /// <summary>The same at this colour.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Matrix3 Jacobian(Xyz white)
    {
        var y = (L + 16) / 116;
        var slope = new Vector3D(SlopeAtRoot(y + A / 500), SlopeAtRoot(y), SlopeAtRoot(y - B / 200)) / white;
        return new(new(0, 116 * slope.Y, 0), new(500 * slope.X, -500 * slope.Y, 0), new(0, 200 * slope.Y, -200 * slope.Z));
    }

    private static double SlopeAtRoot(double root) => 1 / (3 * (root > Knee ? root * root : Knee * Knee));

    /// <summary>
    /// Of positive numbers, to the last digit or two, and several times as fast as <see cref="Math.Cbrt"/>. A third of a double's
    /// exponent is within 4 % of its cube root (Kahan), and each step of Halley's method triples the digits.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> CubeRoots(Vector256<double> values)
    {
        const ulong Third = 0x5555_5556, Bias = 0x2A9F_7893;
        var high = (values.AsUInt64() >> 32) * Third >> 32;
        var roots = (high + Vector256.Create(Bias) << 32).AsDouble();
        for (var step = 0; step < 2; step++)
        {
            var cubes = roots * roots * roots;
            roots += roots * ((values - cubes) / (cubes + cubes + values));
        }

        return roots;
    }

    private static double Expand(double value) => value > Knee ? value * value * value : 3 * Knee * Knee * (value - 4.0 / 29);
}
