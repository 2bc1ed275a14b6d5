using System.Numerics;
using System.Runtime.CompilerServices;
using Floats = System.Numerics.Vector<float>;

namespace ColorPipe.Media;

/// <summary>Powers to about 2 parts in 10⁷. With no special cases to serve, they are much shorter than the runtime's.</summary>
internal static class VectorMath
{
    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>For loops that must be fast from the first frame on.</summary>
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;

    private const float Ln2 = 0.69314718f;

    [MethodImpl(Inline)]
    public static Floats All(float value) => new(value);

    /// <summary>a × b + c.</summary>
    [MethodImpl(Inline)]
    public static Floats Mad(Floats a, Floats b, float c) => Vector.MultiplyAddEstimate(a, b, new Floats(c));

    [MethodImpl(Inline)]
    public static Floats AtLeast(Floats value, float least) => Vector.MaxNative(value, new Floats(least));

    /// <summary>For 0 to 1; 0 and less give almost 0.</summary>
    [MethodImpl(Inline)]
    public static Floats Power(Floats value, float exponent) => Exp2(Log2(AtLeast(value, 1e-37f)) * exponent);

    /// <summary>log₂((1 + z) / (1 − z)), for |z| up to 0.18.</summary>
    [MethodImpl(Inline)]
    public static Floats Log2Ratio(Floats z)
    {
        var square = z * z;
        return z * Mad(Mad(Mad(All(2 / Ln2 / 7), square, 2 / Ln2 / 5), square, 2 / Ln2 / 3), square, 2 / Ln2);
    }

    /// <summary>For −126 to 127.</summary>
    [MethodImpl(Inline)]
    public static Floats Exp2(Floats power)
    {
        var whole = Vector.Round(power);
        var x = (power - whole) * Ln2;
        var series = Mad(Mad(Mad(Mad(Mad(Mad(All(1f / 720), x, 1f / 120), x, 1f / 24), x, 1f / 6), x, 0.5f), x, 1), x, 1);
        return Vector.AsVectorSingle(Vector.AsVectorInt32(series) + (Vector.ConvertToInt32Native(whole) << 23));
    }

    [MethodImpl(Inline)]
    private static Floats Log2(Floats value)
    {
        // Counting from the bits of √½ leaves a mantissa between √½ and √2.
        var exponent = (Vector.AsVectorInt32(value) - new Vector<int>(0x3F3504F3)) >> 23;
        var mantissa = Vector.AsVectorSingle(Vector.AsVectorInt32(value) - (exponent << 23));
        return Vector.ConvertToSingle(exponent) + Log2Ratio((mantissa - Floats.One) / (mantissa + Floats.One));
    }
}
