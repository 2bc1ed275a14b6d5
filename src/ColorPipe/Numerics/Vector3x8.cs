using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ColorPipe;

/// <summary>Eight vectors of three floats, side by side in the lanes of the processor's own vectors.</summary>
internal readonly record struct Vector3x8(Vector256<float> X, Vector256<float> Y, Vector256<float> Z)
{
    public Vector3D this[int lane] => new(X[lane], Y[lane], Z[lane]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector3x8 operator +(in Vector3x8 a, in Vector3x8 b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector3x8 operator -(in Vector3x8 a, in Vector3x8 b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    /// <summary>The same vector in every lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector3x8 All(Vector3D value) =>
        new(Vector256.Create((float)value.X), Vector256.Create((float)value.Y), Vector256.Create((float)value.Z));

    /// <summary>Every <paramref name="stride"/>th vector, from the first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Vector3x8 Gather(ReadOnlySpan<Vector3> vectors, int stride)
    {
        Span<float> lanes = stackalloc float[24];
        for (var lane = 0; lane < 8; lane++)
        {
            var vector = vectors[lane * stride];
            (lanes[lane], lanes[8 + lane], lanes[16 + lane]) = (vector.X, vector.Y, vector.Z);
        }

        return new(Vector256.Create<float>(lanes), Vector256.Create<float>(lanes[8..]), Vector256.Create<float>(lanes[16..]));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<float> Dot(in Vector3x8 other) => X * other.X + Y * other.Y + Z * other.Z;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<float> Length() => Vector256.Sqrt(X * X + Y * Y + Z * Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector3x8 Cross(in Vector3x8 other) =>
        new(Y * other.Z - Z * other.Y, Z * other.X - X * other.Z, X * other.Y - Y * other.X);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector3x8 Abs() => new(Vector256.Abs(X), Vector256.Abs(Y), Vector256.Abs(Z));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector3x8 AtLeastZero() =>
        new(Vector256.MaxNative(X, default), Vector256.MaxNative(Y, default), Vector256.MaxNative(Z, default));
}
