namespace ColorPipe;

/// <summary>Repeatable samples, the same on every machine and run.</summary>
internal static class Sampling
{
    /// <summary>
    /// Point i of an evenly spread sequence in the unit cube (the additive recurrence on the root of x⁴ = x + 1).
    /// </summary>
    public static Rgb InCube(int index) =>
        new((0.5 + index * 0.8191725133961645) % 1, (0.5 + index * 0.6710436067037893) % 1,
            (0.5 + index * 0.5497004779019703) % 1);

    /// <summary>At most <paramref name="count"/> items, in their order, picked with no period that a chart could share.</summary>
    public static T[] Subset<T>(IReadOnlyList<T> items, int count)
    {
        if (items.Count <= count)
            return [.. items];
        var (keys, order) = (new double[items.Count], new int[items.Count]);
        for (var i = 0; i < order.Length; i++)
            (keys[i], order[i]) = (i * 0.6180339887498949 % 1, i);
        Array.Sort(keys, order);
        Array.Sort(order, 0, count);
        var chosen = new T[count];
        for (var i = 0; i < count; i++)
            chosen[i] = items[order[i]];
        return chosen;
    }

    public static double Median(IEnumerable<double> values) => ErrorSummary.Of(values).Median;
}
