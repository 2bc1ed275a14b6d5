using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ColorPipe;

/// <summary>
/// The lower triangle of a positive definite matrix, factored and inverted in place. A fit spends most of its time here,
/// and Math.NET's managed Cholesky is not vectorised, so every step is built on one 4×4 block of dot products.
/// </summary>
internal sealed unsafe class SymmetricMatrix
{
    private const int Block = 4;
    private readonly double[] _cells;
    private readonly int _stride;
    private double[]? _inverseFactor;

    public SymmetricMatrix(int size)
    {
        Size = size;
        _stride = Padded(size);
        _cells = new double[_stride * _stride];
        Clear();
    }

    public int Size { get; }

    /// <summary>The cell at or mirrored from the lower triangle.</summary>
    public ref double this[int row, int column] => ref _cells[Math.Max(row, column) * _stride + Math.Min(row, column)];

    public static int Padded(int size) => (size + Block - 1) / Block * Block;

    /// <summary>A row up to and including the diagonal.</summary>
    public Span<double> Row(int row) => _cells.AsSpan(row * _stride, row + 1);

    public void Clear()
    {
        Array.Clear(_cells);
        for (var row = Size; row < _stride; row++)
            this[row, row] = 1;
    }

    public void CopyFrom(SymmetricMatrix other) => other._cells.CopyTo(_cells, 0);

    /// <summary>Adds A·Aᵀ, where A has <see cref="Padded"/> rows of a length that is a multiple of four.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddGram(ReadOnlySpan<double> rows, int length)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(rows.Length, _stride * length);
        var sums = stackalloc double[Block * Block];
        fixed (double* a = rows, cells = _cells)
        {
            for (var i = 0; i < _stride; i += Block)
            {
                for (var j = 0; j <= i; j += Block)
                {
                    Dots(a + i * length, a + j * length, length, length, sums);
                    for (var cell = 0; cell < Block * Block; cell++)
                        cells[(i + cell / Block) * _stride + j + cell % Block] += sums[cell];
                }
            }
        }
    }

    /// <summary>Replaces the matrix with its Cholesky factor, and returns the logarithm of its determinant.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Factor()
    {
        var sums = stackalloc double[Block * Block];
        var logDeterminant = 0.0;
        fixed (double* cells = _cells)
        {
            for (var i = 0; i < _stride; i += Block)
            {
                for (var j = 0; j <= i; j += Block)
                {
                    Dots(cells + i * _stride, cells + j * _stride, _stride, j, sums);
                    for (var column = j; column < j + Block; column++)
                    {
                        var pivotRow = cells + column * _stride;
                        for (var row = Math.Max(i, column); row < i + Block; row++)
                        {
                            var current = cells + row * _stride;
                            var rest = current[column] - sums[(row - i) * Block + column - j];
                            for (var k = j; k < column; k++)
                                rest -= current[k] * pivotRow[k];

                            // Rounding can take a nearly singular pivot to zero or below; the floor acts as a slight ridge.
                            current[column] = row == column
                                ? Math.Sqrt(Math.Max(rest, 1e-13 * current[column]))
                                : rest / pivotRow[column];
                        }
                    }
                }
            }

            for (var row = 0; row < Size; row++)
                logDeterminant += 2 * Math.Log(cells[row * _stride + row]);
        }

        return logDeterminant;
    }

    /// <summary>After <see cref="Factor"/>: replaces b with L⁻¹b, whose squared length is bᵀA⁻¹b.</summary>
    public void Whiten(Span<double> values)
    {
        for (var row = 0; row < Size; row++)
            values[row] = (values[row] - Spans.Dot(Row(row)[..row], values)) / this[row, row];
    }

    /// <summary>After <see cref="Factor"/>: replaces b with A⁻¹b.</summary>
    public void Solve(Span<double> values)
    {
        Whiten(values);
        for (var row = Size - 1; row >= 0; row--)
        {
            values[row] /= this[row, row];
            Spans.AddScaled(Row(row)[..row], -values[row], values);
        }
    }

    /// <summary>After <see cref="Factor"/>: replaces the factor with the inverse of the matrix.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Invert()
    {
        var sums = stackalloc double[Block * Block];
        fixed (double* cells = _cells, upper = _inverseFactor ??= new double[_cells.Length])
        {
            // U = L⁻ᵀ by rows, and then A⁻¹ = U·Uᵀ.
            for (var i = 0; i < _stride; i += Block)
            {
                for (var j = i; j < _stride; j += Block)
                {
                    Dots(upper + i * _stride + i, cells + j * _stride + i, _stride, j - i, sums);
                    for (var column = j; column < j + Block; column++)
                    {
                        var factorRow = cells + column * _stride;
                        for (var row = i; row < i + Block; row++)
                        {
                            var current = upper + row * _stride;
                            var rest = (row == column ? 1 : 0) - sums[(row - i) * Block + column - j];
                            for (var k = j; k < column; k++)
                                rest -= current[k] * factorRow[k];
                            current[column] = rest / factorRow[column];
                        }
                    }
                }
            }

            for (var i = 0; i < _stride; i += Block)
            {
                for (var j = 0; j <= i; j += Block)
                {
                    Dots(upper + i * _stride + i, upper + j * _stride + i, _stride, _stride - i, sums);
                    for (var cell = 0; cell < Block * Block; cell++)
                        cells[(i + cell / Block) * _stride + j + cell % Block] = sums[cell];
                }
            }
        }
    }

    /// <summary>The dot products of four rows with four rows, eight at a time so that AVX2's registers hold them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Dots(double* left, double* right, nint stride, nint length, double* sums)
    {
        for (var half = 0; half < 2; half++, left += 2 * stride, sums += 2 * Block)
        {
            Vector256<double> s0 = default, s1 = default, s2 = default, s3 = default;
            Vector256<double> t0 = default, t1 = default, t2 = default, t3 = default;
            double* left1 = left + stride, right1 = right + stride, right2 = right1 + stride, right3 = right2 + stride;
            for (nint k = 0; k < length; k += Block)
            {
                Vector256<double> a = Vector256.Load(left + k), b = Vector256.Load(left1 + k), c = Vector256.Load(right + k);
                s0 = Vector256.MultiplyAddEstimate(a, c, s0);
                t0 = Vector256.MultiplyAddEstimate(b, c, t0);
                c = Vector256.Load(right1 + k);
                s1 = Vector256.MultiplyAddEstimate(a, c, s1);
                t1 = Vector256.MultiplyAddEstimate(b, c, t1);
                c = Vector256.Load(right2 + k);
                s2 = Vector256.MultiplyAddEstimate(a, c, s2);
                t2 = Vector256.MultiplyAddEstimate(b, c, t2);
                c = Vector256.Load(right3 + k);
                s3 = Vector256.MultiplyAddEstimate(a, c, s3);
                t3 = Vector256.MultiplyAddEstimate(b, c, t3);
            }

            (sums[0], sums[1], sums[2], sums[3]) = (Vector256.Sum(s0), Vector256.Sum(s1), Vector256.Sum(s2), Vector256.Sum(s3));
            (sums[4], sums[5], sums[6], sums[7]) = (Vector256.Sum(t0), Vector256.Sum(t1), Vector256.Sum(t2), Vector256.Sum(t3));
        }
    }
}
