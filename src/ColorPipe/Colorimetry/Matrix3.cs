using System.Runtime.CompilerServices;

namespace ColorPipe;

/// <summary>A 3×3 matrix, by rows.</summary>
internal readonly record struct Matrix3(Vector3D Row0, Vector3D Row1, Vector3D Row2)
{
    public static Matrix3 Identity { get; } = Diagonal(Vector3D.All(1));

    public double Determinant => Row0.Dot(Row1.Cross(Row2));

    public Vector3D this[int row] => row == 0 ? Row0 : row == 1 ? Row1 : Row2;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector3D operator *(Matrix3 matrix, Vector3D vector) =>
        new(matrix.Row0.Dot(vector), matrix.Row1.Dot(vector), matrix.Row2.Dot(vector));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Matrix3 operator *(Matrix3 left, Matrix3 right) =>
        new(right.Combine(left.Row0), right.Combine(left.Row1), right.Combine(left.Row2));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Matrix3 operator *(Matrix3 matrix, double gain) =>
        new(matrix.Row0 * gain, matrix.Row1 * gain, matrix.Row2 * gain);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Matrix3 operator +(Matrix3 left, Matrix3 right) =>
        new(left.Row0 + right.Row0, left.Row1 + right.Row1, left.Row2 + right.Row2);

    public static Matrix3 Diagonal(Vector3D values) => new(new(values.X, 0, 0), new(0, values.Y, 0), new(0, 0, values.Z));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Matrix3 FromColumns(Vector3D first, Vector3D second, Vector3D third) =>
        new Matrix3(first, second, third).Transpose();

    /// <summary>column × rowᵀ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Matrix3 Outer(Vector3D column, Vector3D row) => new(row * column.X, row * column.Y, row * column.Z);

    public Vector3D Column(int index) => new(Row0[index], Row1[index], Row2[index]);

    /// <summary>The rows summed with these weights: the transpose times a vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector3D Combine(Vector3D weights) => Row0 * weights.X + Row1 * weights.Y + Row2 * weights.Z;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Matrix3 Transpose() => new(new(Row0.X, Row1.X, Row2.X), new(Row0.Y, Row1.Y, Row2.Y), new(Row0.Z, Row1.Z, Row2.Z));

    /// <summary>Not finite where the matrix is singular.</summary>
    public Matrix3 Inverse() => FromColumns(Row1.Cross(Row2), Row2.Cross(Row0), Row0.Cross(Row1)) * (1 / Determinant);
}
