namespace ColorPipe.Cli;

/// <summary>A table that reads the same on the terminal and in a report. One without rows is not shown.</summary>
internal sealed record ResultTable(string Title, string[] Headings, IReadOnlyList<string[]> Rows)
{
    private const int WidestPadding = 48;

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

    public void Print(Terminal terminal)
    {
        if (Rows.Count == 0)
            return;
        var widths = Headings.Select((heading, column) =>
            Math.Min(Rows.Select(row => row[column].Length).Append(heading.Length).Max(), WidestPadding)).ToArray();
        var isNumber = Headings.Select((_, column) => Rows.Count(row => ReportCell.IsFigure(row[column])) * 2 > Rows.Count)
            .ToArray();
        terminal.Out.WriteLine();
        terminal.Out.WriteLine(Terminal.Plain(Title));
        foreach (var row in Rows.Prepend(Headings))
        {
            var cells =
                row.Select((cell, column) => isNumber[column] ? cell.PadLeft(widths[column]) : cell.PadRight(widths[column]));
            terminal.Out.WriteLine(Terminal.Plain($"  {string.Join("  ", cells)}").TrimEnd());
        }
    }

    public void AddTo(Report report, bool titled = true)
    {
        if (Rows.Count > 0)
            (titled ? report.Section(Title) : report)
                .Table(Headings, Rows.Select(row => Array.ConvertAll(row, cell => (ReportCell)cell)));
    }
}
