namespace ColorPipe;

/// <summary>The spread of a set of colour differences. With no colours, every figure is NaN.</summary>
/// <param name="Count">How many there are.</param>
/// <param name="Mean">Their mean.</param>
/// <param name="Median">Their median.</param>
/// <param name="P95">Their 95th percentile.</param>
/// <param name="Max">The largest.</param>
public readonly record struct ErrorSummary(int Count, double Mean, double Median, double P95, double Max)
{
    /// <summary>Summarises differences. Percentiles interpolate between neighbours, as spreadsheets do.</summary>
    public static ErrorSummary Of(IEnumerable<double> errors)
    {
        var sorted = errors.ToArray();
        Array.Sort(sorted);
        return sorted.Length == 0
            ? new(0, double.NaN, double.NaN, double.NaN, double.NaN)
            : new(sorted.Length, sorted.Average(), Percentile(sorted, 0.5), Percentile(sorted, 0.95), sorted[^1]);
    }

    internal static double Percentile(ReadOnlySpan<double> sorted, double share)
    {
        var position = share * (sorted.Length - 1);
        return double.Lerp(sorted[(int)position], sorted[(int)Math.Ceiling(position)], position % 1);
    }
}
