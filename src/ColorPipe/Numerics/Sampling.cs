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

    /// <summary>The same from 0 to 1, by the golden ratio.</summary>
    public static double OnLine(int index) => index * 0.6180339887498949 % 1;

    /// <summary>At most <paramref name="count"/> items, in their order, picked with no period that a chart could share.</summary>
    public static T[] Subset<T>(IReadOnlyList<T> items, int count)
    {
        if (items.Count <= count)
            return [.. items];
        var order = Enumerable.Range(0, items.Count).ToArray();
        var keys = Array.ConvertAll(order, OnLine);
        Array.Sort(keys, order);
        Array.Sort(order, 0, count);
        var chosen = new T[count];
        for (var i = 0; i < count; i++)
            chosen[i] = items[order[i]];
        return chosen;
    }

    public static double Median(IEnumerable<double> values) => ErrorSummary.Of(values).Median;

    /// <summary>The median of X, of Y and of Z, which one bad reading cannot move; NaN where there are none.</summary>
    public static Xyz Median(IEnumerable<Xyz> lights)
    {
        var all = lights.ToArray();
        return new(
            Median(all.Select(light => light.X)), Median(all.Select(light => light.Y)), Median(all.Select(light => light.Z)));
    }
}
