namespace ColorPipe;

/// <summary>Joins neighbouring steps wherever that changes no result, for any input and either interpolation.</summary>
internal static class Folding
{
    // A few dozen of a double's last places.
    private const double Rounding = 1e-14;

    // A clamp this close to a table's own end, as a share of its span, is that end as single precision wrote it.
    private const double Slack = 1e-7;

    public static IReadOnlyList<LutOperation> Fold(IReadOnlyList<LutOperation> operations)
    {
        if (operations is [Table1D or Table3D] or [Table1D, Table3D])
            return operations;
        var steps = new List<LutOperation>();
        foreach (var operation in operations.Where(operation => operation is not MatrixOperation { IsIdentity: true }))
        {
            steps.Add(operation);
            while (steps is [.., var first, var second] && Join(first, second) is { } joined)
            {
                steps.RemoveAt(steps.Count - 1);
                steps[^1] = joined;
            }
        }

        // A clamp at both ends that has joined nothing is a table of two nodes, and may join as that.
        if (steps is not [RangeOperation range, ..] || Domain.Between(range.Min, range.Max) is not { IsValid: true } ends)
            return steps;
        var line = Entries.Triple([(float)range.Apply(range.Min, 0), (float)range.Apply(range.Max, 0)]);
        return Entries.AreFinite(line) ? Fold([new Table1D(line, ends), .. steps[1..]]) : steps;
    }

    /// <summary>The inputs outside which the steps give nothing new, or null where there are no such ends.</summary>
    public static Domain? Reach(IReadOnlyList<LutOperation> folded)
    {
        // Formulas before the first table, such as a log shaper, are run backwards from that table's ends.
        var formulas = folded.TakeWhile(
            step => step is LogOperation or ExponentOperation or MatrixOperation { IsPerChannel: true }).ToList();
        var reach = folded.ElementAtOrDefault(formulas.Count)?.Reach;
        foreach (var step in Enumerable.Reverse(formulas))
        {
            reach = reach is var (min, max) && step.Invert() is { } back
                ? new Domain(Tidy(back.Apply(min, default)), Tidy(back.Apply(max, default)))
                : null;
        }

        return reach is { IsValid: true } ? reach : null;
    }

    private static LutOperation? Join(LutOperation first, LutOperation second) => (first, second) switch
    {
        // Interpolation is linear in the entries, so a matrix after a table goes into them.
        (Table3D cube, MatrixOperation or RangeOperation) when MapEntries(cube.Values, second) is { } values =>
            new Table3D(cube.Size, values, cube.Domain) { AlwaysTrilinear = cube.AlwaysTrilinear },
        (Table1D curve, MatrixOperation { IsPerChannel: true } or RangeOperation)
            when MapEntries(curve.Values, second) is { } values => new Table1D(values, curve.Domain),
        (MatrixOperation { IsPerChannel: true } scale, Table1D or Table3D) => Behind(scale, second),
        (RangeOperation range, Table1D or Table3D) when Behind(range.Scale, second) is { } table && Covers(range, table) => table,
        (Table1D { Size: 2 } line, MatrixOperation matrix) when MapEntries(Corners(line), matrix) is { } values =>
            new Table3D(2, values, line.Domain),
        _ => null,
    };

    /// <summary>The table with a rising scale taken into its domain.</summary>
    private static LutOperation? Behind(MatrixOperation scale, LutOperation table)
    {
        if (scale.Invert() is not { } inverse || table.Reach is not var (min, max))
            return null;
        var domain = new Domain(Tidy(inverse.Apply(min, default)), Tidy(inverse.Apply(max, default)));
        return !domain.IsValid ? null : table is Table1D curve ? curve.Over(domain) : ((Table3D)table).Over(domain);
    }

    private static bool Covers(RangeOperation range, LutOperation table)
    {
        var (min, max) = table.Reach!.Value;
        var slack = Slack * (max.Max - min.Min);
        return range.Min <= min.Min + slack && range.Max >= max.Max - slack;
    }

    /// <summary>The entries through a matrix, or through a range whose clamp none of them meets.</summary>
    private static float[]? MapEntries(ReadOnlySpan<float> values, LutOperation step)
    {
        if (step is RangeOperation range && Entries.Span(values) is var (min, max) && (min < range.Min || max > range.Max))
            return null;
        var mapped = new float[values.Length];
        for (var i = 0; i < values.Length; i += 3)
        {
            var (r, g, b) = step.Apply(new(values[i], values[i + 1], values[i + 2]), default);
            (mapped[i], mapped[i + 1], mapped[i + 2]) = ((float)r, (float)g, (float)b);
        }

        return Entries.AreFinite(mapped) ? mapped : null;
    }

    private static float[] Corners(Table1D line) =>
        Entries.Sample(8, node => line.Apply(line.Domain.At(CubeLattice.Place(node, 2)), default));

    // A scale and its inverse leave 0 and 1 a rounding error away, which would read as a domain of its own.
    private static Rgb Tidy(Rgb end) => new(Tidy(end.R), Tidy(end.G), Tidy(end.B));

    private static double Tidy(double end) => Math.Abs(end - Math.Round(end)) < Rounding ? Math.Round(end) + 0.0 : end;
}
