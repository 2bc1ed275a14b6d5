using System.Runtime.CompilerServices;

namespace ColorPipe;

/// <summary>Three doubles with no meaning of their own, for the arithmetic between the typed colours.</summary>
internal readonly record struct Vector3D(double X, double Y, double Z)
{
    public double this[int index] => index == 0 ? X : index == 1 ? Y : Z;

    public double LengthSquared => Dot(this);

    public double Length => Math.Sqrt(LengthSquared);

    public double Sum => X + Y + Z;

    public double Min => Math.Min(X, Math.Min(Y, Z));

    public double Max => Math.Max(X, Math.Max(Y, Z));

    public Vector3D Abs() => new(Math.Abs(X), Math.Abs(Y), Math.Abs(Z));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector3D Sqrt() => new(Math.Sqrt(X), Math.Sqrt(Y), Math.Sqrt(Z));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator Vector3D(Rgb value) => new(value.R, value.G, value.B);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator Vector3D(Xyz value) => new(value.X, value.Y, value.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator Vector3D(Lab value) => new(value.L, value.A, value.B);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector3D operator +(Vector3D a, Vector3D b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector3D operator -(Vector3D a, Vector3D b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector3D operator *(Vector3D a, Vector3D b) => new(a.X * b.X, a.Y * b.Y, a.Z * b.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector3D operator /(Vector3D a, Vector3D b) => new(a.X / b.X, a.Y / b.Y, a.Z / b.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector3D operator *(Vector3D a, double gain) => new(a.X * gain, a.Y * gain, a.Z * gain);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector3D All(double value) => new(value, value, value);

    public static Vector3D Axis(int index) => default(Vector3D).With(index, 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector3D Lerp(Vector3D from, Vector3D to, double share) => from + (to - from) * share;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Dot(Vector3D other) => X * other.X + Y * other.Y + Z * other.Z;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector3D Cross(Vector3D other) => new(Y * other.Z - Z * other.Y, Z * other.X - X * other.Z, X * other.Y - Y * other.X);

    public Vector3D With(int index, double value) => new(index == 0 ? value : X, index == 1 ? value : Y, index == 2 ? value : Z);

    public Vector3D Map(Func<double, double> function) => new(function(X), function(Y), function(Z));

    public Rgb AsRgb() => new(X, Y, Z);

    public Xyz AsXyz() => new(X, Y, Z);

    public Lab AsLab() => new(X, Y, Z);
}
