namespace ColorPipe.Wording;

/// <summary>A table that reads the same on the terminal and in a report. One without rows is not shown.</summary>
internal sealed record ResultTable(string Title, string[] Headings, IReadOnlyList<string[]> Rows)
{
    /// <summary>A dash where there is no figure, and never "-0.00".</summary>
    public static string Fixed(double value, int decimals = 2) => double.IsFinite(value)
        ? (Math.Round(value, decimals, MidpointRounding.AwayFromZero) + 0.0)
            .ToString($"F{decimals}", CultureInfo.InvariantCulture)
        : "–";

    /// <summary>Leaves out the columns in which no row has anything.</summary>
    public ResultTable Trimmed()
    {
        var used = Enumerable.Range(0, Headings.Length).Where(column => Rows.Any(row => row[column].Length > 0)).ToArray();
        string[] Used(string[] cells) => Array.ConvertAll(used, column => cells[column]);
        return new(Title, Used(Headings), [.. Rows.Select(Used)]);
    }
}
