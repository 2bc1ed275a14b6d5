using MathNet.Numerics.LinearAlgebra;

namespace ColorPipe.Trials;

/// <summary>The least-squares cubic that never turns back between <paramref name="From"/> and <paramref name="To"/>.</summary>
/// <param name="From">The smallest value of the metric.</param>
/// <param name="To">The largest.</param>
/// <param name="Coefficients">Of 1, u, u² and u³, where u runs from 0 at the smallest value to 1 at the largest.</param>
public sealed record MonotonicCubic(double From, double To, IReadOnlyList<double> Coefficients)
{
    // The search ends within the first of these; a slope under the second, as a share of the steepest, is rounding.
    private const double Precision = 1e-8, Rounding = 1e-9;

    /// <summary>What a value of the metric predicts. Outside the fitted range it is the prediction at the nearer end.</summary>
    public double At(double metric) => Evaluate(Coefficients, Math.Clamp((metric - From) / (To - From), 0, 1));

    /// <summary>Needs four different values of x.</summary>
    internal static MonotonicCubic Fit(double[] x, double[] y)
    {
        var (from, to) = (x.Min(), x.Max());
        var u = Array.ConvertAll(x, value => (value - from) / (to - from));
        double Error(double[] cubic) => u.Zip(y, (at, wanted) => Math.Pow(Evaluate(cubic, at) - wanted, 2)).Sum();

        // The best sum of a constant and the given cubics.
        double[] Best(params double[][] shapes)
        {
            var basis = Matrix<double>.Build.DenseOfColumnArrays([[1, 0, 0, 0], .. shapes]);
            var design = Matrix<double>.Build.Dense(u.Length, 4, (row, power) => Math.Pow(u[row], power)) * basis;
            return (basis * design.QR().Solve(Vector<double>.Build.Dense(y))).ToArray();
        }

        double[] FlatAt(double t) => Best([[-t * t * t, 3 * t * t, -3 * t, 1]]);

        // The slope is a parabola of one sign. At the optimum it is free, or zero at one end, at both, or at one point between.
        const int Grid = 50;
        var flat = Enumerable.Range(0, Grid + 1).Select(i => (double)i / Grid).MinBy(t => Error(FlatAt(t)));
        var (left, right) = (Math.Max(0, flat - 1.0 / Grid), Math.Min(1, flat + 1.0 / Grid));
        while (right - left > Precision)
        {
            var third = (right - left) / 3;
            (left, right) = Error(FlatAt(left + third)) < Error(FlatAt(right - third))
                ? (left, right - third)
                : (left + third, right);
        }

        double[][] candidates =
        [
            Best([0, 1, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]),
            Best([0, 0, 1, 0], [0, 0, 0, 1]),
            Best([0, -2, 1, 0], [0, -3, 0, 1]),
            Best([[0, 0, 3, -2]]),
            FlatAt(left),
            [y.Average(), 0, 0, 0],
        ];
        return new(from, to, candidates.Where(IsMonotonic).MinBy(Error)!);
    }

    private static double Evaluate(IReadOnlyList<double> c, double u) => c[0] + u * (c[1] + u * (c[2] + u * c[3]));

    private static bool IsMonotonic(double[] c)
    {
        var turn = c[3] == 0 ? 0 : Math.Clamp(-c[2] / (3 * c[3]), 0, 1);
        var slopes = new[] { 0, turn, 1 }.Select(u => c[1] + u * (2 * c[2] + 3 * u * c[3])).ToArray();
        var rounding = Rounding * slopes.Max(Math.Abs);
        return slopes.Min() >= -rounding || slopes.Max() <= rounding;
    }
}
