using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace ColorPipe.Trials;

/// <summary>A figure with its 95 % interval. An end that the data cannot set is NaN or infinite.</summary>
/// <param name="Value">The figure.</param>
/// <param name="Low">The lower end.</param>
/// <param name="High">The upper end.</param>
public readonly record struct Estimate(double Value, double Low, double High);

/// <summary>The few statistics that several parts of the analysis share.</summary>
internal static class Stats
{
    /// <summary>The normal quantile of a 95 % interval, as ITU-R BT.500 rounds it.</summary>
    public const double Z95 = 1.96;

    private static readonly double[] SmallT95 = [double.NaN, .. Enumerable.Range(1, 100).Select(SolveT95)];

    /// <summary>Student's t for a 95 % interval; NaN with no freedom.</summary>
    public static double T95(int freedom) => freedom < SmallT95.Length ? SmallT95[Math.Max(freedom, 0)] : SolveT95(freedom);

    public static double TwoSidedP(double t, double freedom) => 2 * StudentT.CDF(0, 1, freedom, -Math.Abs(t));

    /// <summary>The two-sided sign test of one count against the other.</summary>
    public static double SignTest(int first, int second) =>
        first == second ? 1 : Math.Min(1, 2 * Binomial.CDF(0.5, first + second, Math.Min(first, second)));

    /// <summary>Holm's adjustment, which keeps the chance of any false finding in the family at the stated level.</summary>
    public static double[] Holm(IReadOnlyList<double> pValues)
    {
        var adjusted = new double[pValues.Count];
        var most = 0.0;
        var left = pValues.Count;
        foreach (var i in Enumerable.Range(0, pValues.Count).OrderBy(i => pValues[i]))
            adjusted[i] = most = Math.Max(most, Math.Min(1, left-- * pValues[i]));
        return adjusted;
    }

    /// <summary>Wilson's interval for a share.</summary>
    public static Estimate Share(double share, int count)
    {
        var pull = Z95 * Z95 / count;
        var centre = (share + pull / 2) / (1 + pull);
        var half = Math.Sqrt(pull * (share * (1 - share) + pull / 4)) / (1 + pull);
        return new(share, Math.Clamp(centre - half, 0, share), Math.Clamp(centre + half, share, 1));
    }

    /// <summary>The sample deviation, with rounding noise on equal values taken as none.</summary>
    public static double Deviation(IReadOnlyCollection<double> values)
    {
        var deviation = values.StandardDeviation();
        return deviation <= 1e-12 * values.Max(Math.Abs) ? 0 : deviation;
    }

    /// <summary>The line through the two points that lie around <paramref name="x"/>; NaN outside them all.</summary>
    public static double Interpolate(IReadOnlyList<double> xs, IReadOnlyList<double> ys, double x)
    {
        for (var i = 0; i < xs.Count; i++)
        {
            if (xs[i] == x)
                return ys[i];
            if (i > 0 && xs[i - 1] < x && x < xs[i])
                return ys[i - 1] + (ys[i] - ys[i - 1]) * (x - xs[i - 1]) / (xs[i] - xs[i - 1]);
        }

        return double.NaN;
    }

    /// <summary>Up to eight names in quotes, for a message.</summary>
    public static string List(IEnumerable<string> names)
    {
        var all = names.Distinct().ToList();
        return string.Join(", ", all.Take(8).Select(Table.Quote))
            + (all.Count > 8 ? FormattableString.Invariant($" and {all.Count - 8} more") : "");
    }

    /// <summary>" for 'hue'", or nothing for a question without a name.</summary>
    public static string For(string name) => name.Length == 0 ? "" : $" for {Table.Quote(name)}";

    private static double SolveT95(int freedom) => StudentT.InvCDF(0, 1, freedom, 0.975);
}
