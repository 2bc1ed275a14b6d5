namespace ColorPipe;

/// <summary>A row of trimmed cells, and the line or sheet row on which it starts.</summary>
internal readonly record struct TableRow(int Line, string[] Cells)
{
    /// <summary>A cell, which is empty beyond the end of the row.</summary>
    public string this[int column] => (uint)column < (uint)Cells.Length ? Cells[column] : "";

    public bool IsEmpty => Array.TrueForAll(Cells, cell => cell.Length == 0);

    /// <summary>"#text" with nothing beside it. Beside other cells, "#1" or "#FF0000" is data.</summary>
    public bool IsLoneComment => this[0] is ['#', ..] && Array.FindLastIndex(Cells, cell => cell.Length > 0) == 0;
}

/// <summary>A header and the rows under it, with empty rows and comments left out.</summary>
/// <param name="source">The file, for messages.</param>
/// <param name="header">The names of the columns.</param>
/// <param name="rows">The rows under the header.</param>
internal sealed class Table(string source, TableRow header, IReadOnlyList<TableRow> rows)
{
    public const int MaxRows = 1_000_000;
    public const int MaxColumns = 4096;
    public const int MaxCells = 25_000_000;

    /// <summary>How far down a file the header is looked for.</summary>
    public const int MaxTitleRows = 500;

    private readonly DecimalMarks _marks = new(rows, header.Cells.Length);

    public string Source => source;

    public TableRow Header => header;

    public IReadOnlyList<TableRow> Rows => rows;

    /// <summary>The titles and comments above the header, a line each.</summary>
    public IReadOnlyList<TableRow> Titles { get; init; } = [];

    /// <summary>The sheet's name, for a table from a workbook.</summary>
    public string? Sheet { get; init; }

    /// <summary>Users' text in quotes, short enough for a message.</summary>
    public static string Quote(string text) => $"'{(text.Length > 40 ? text[..40] + "…" : text).ReplaceLineEndings(" ")}'";

    /// <summary>Refuses a table as soon as it outgrows the limits.</summary>
    public static void CheckSize(string source, int line, int rows, int columns, long cells)
    {
        if (rows > MaxRows || columns > MaxColumns || cells > MaxCells)
        {
            throw new ColorPipeException(source, line, FormattableString.Invariant(
                $"the table is above the limit of {MaxRows:N0} rows, {MaxColumns:N0} columns or {MaxCells:N0} cells; split it."));
        }
    }

    /// <summary>The finite number in a cell, with a decimal point or comma. <paramref name="unit"/> may follow it.</summary>
    /// <exception cref="ColorPipeException">The cell holds something else, or could be read in two ways.</exception>
    public double Number(TableRow row, int column, char unit = ' ')
    {
        var text = row[column].AsSpan().TrimEnd(unit).TrimEnd();
        var isGrouped = DecimalMarks.IsAmbiguous(text) ? _marks.IsGrouped(text[^4], column) : false;
        if (isGrouped is null)
        {
            throw Fault(row, $"{Quote(row[column])} under {Quote(header[column])} could hold a decimal or a thousands mark; "
                + "save the numbers with decimal points and no grouping.");
        }

        if (DecimalMarks.TryParse(text, out var value))
            return isGrouped.Value ? Math.Round(value * 1000) : value;
        throw Fault(row, text.IsEmpty
            ? $"there is no value under {Quote(header[column])}; fill it in, delete the row, or copy a cut-off file again."
            : $"{Quote(row[column])} under {Quote(header[column])} is not a number; correct it or delete the row.");
    }

    public ColorPipeException Fault(TableRow row, string cause) => new(source, row.Line, cause);
}
