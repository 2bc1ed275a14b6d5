namespace ColorPipe;

/// <summary>Three rows of four: a 3×3 matrix, and an offset in the last column.</summary>
internal sealed class MatrixOperation(double[] rows) : LutOperation
{
    // A determinant under this share of the product of the rows' lengths is rounding alone.
    private const double Singular = 1e-12;

    public ReadOnlySpan<double> Rows => rows;

    public override bool IsPerChannel => rows is [_, 0, 0, _, 0, _, 0, _, 0, 0, _, _];

    public bool IsIdentity => rows is [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0];

    public static MatrixOperation Scale(double gain, double offset) =>
        new([gain, 0, 0, offset, 0, gain, 0, offset, 0, 0, gain, offset]);

    public double Gain(int channel) => rows[5 * channel];

    public double Offset(int channel) => rows[4 * channel + 3];

    public override Rgb Apply(Rgb input, Interpolation interpolation) => new(Row(0, input), Row(4, input), Row(8, input));

    public override LutStep Describe() => new("matrix");

    public override MatrixOperation? Invert()
    {
        var determinant = rows[0] * Cofactor(0, 0) + rows[1] * Cofactor(0, 1) + rows[2] * Cofactor(0, 2);
        if (!(Math.Abs(determinant) > Singular * Length(0) * Length(4) * Length(8)))
            return null;
        var inverse = new double[12];
        for (var row = 0; row < 3; row++)
        {
            for (var column = 0; column < 3; column++)
            {
                inverse[4 * row + column] = Cofactor(column, row) / determinant;
                inverse[4 * row + 3] -= inverse[4 * row + column] * Offset(column);
            }
        }

        return new(inverse);
    }

    private double Length(int start) => double.Hypot(rows[start], double.Hypot(rows[start + 1], rows[start + 2]));

    private double Cofactor(int row, int column)
    {
        var (r1, r2, c1, c2) = (4 * ((row + 1) % 3), 4 * ((row + 2) % 3), (column + 1) % 3, (column + 2) % 3);
        return rows[r1 + c1] * rows[r2 + c2] - rows[r1 + c2] * rows[r2 + c1];
    }

    private double Row(int start, Rgb input) =>
        Term(rows[start], input.R) + Term(rows[start + 1], input.G) + Term(rows[start + 2], input.B) + rows[start + 3];

    // NaN counts as 0, and an infinity stays out of the channels that do not use it.
    private static double Term(double weight, double value) => weight == 0 || double.IsNaN(value) ? 0 : weight * value;
}
