namespace ColorPipe.Trials;

/// <summary>A list that people type, with columns found by name, whatever their case, spacing, order and units.</summary>
internal sealed class ListFile
{
    private readonly Table _table;
    private readonly string[] _headings;
    private readonly HashSet<int> _used = [];

    private ListFile(Table table) => (_table, _headings) = (table, Array.ConvertAll(table.Header.Cells, Simplify));

    public IReadOnlyList<TableRow> Rows => _table.Rows;

    /// <summary>The named columns that nobody has asked for.</summary>
    public IEnumerable<int> OtherColumns =>
        Enumerable.Range(0, _headings.Length).Where(column => !_used.Contains(column) && _headings[column].Length > 0);

    /// <param name="path">The file.</param>
    /// <param name="mostRows">The limit.</param>
    /// <param name="required">The columns that it must have, each as its spellings.</param>
    public static ListFile Open(string path, int mostRows, params string[][] required)
    {
        bool IsHeader(string[] cells) =>
            Array.TrueForAll(required, names => cells.Any(cell => names.Contains(Simplify(cell))));

        var table = Find(path, IsHeader) ?? throw new ColorPipeException(
            path, null, $"no row names the columns {string.Join(", ", required.Select(names => names[0]))}; add that header.");
        if (table.Rows.Count == 0 || table.Rows.Count > mostRows)
            throw new ColorPipeException(path, null, $"the list has {table.Rows.Count} rows; give it 1 to {mostRows}.");
        var slipped = table.Rows.FirstOrDefault(row => row.Cells.Skip(table.Header.Cells.Length).Any(cell => cell.Length > 0));
        return slipped.Cells is null
            ? new(table)
            : throw table.Fault(slipped, "the row has more cells than the header; put quotes round text that holds a separator.");
    }

    public string Heading(int column) => _table.Header[column];

    /// <summary>The column with one of these spellings; -1, whose cells are all empty, where there is none.</summary>
    public int Column(params string[] names)
    {
        var name = Array.Find(names, _headings.Contains);
        var column = Array.IndexOf(_headings, name);
        if (column != Array.LastIndexOf(_headings, name))
            throw Fault(_table.Header, $"two columns are named {Table.Quote(Heading(column))}; remove one.");
        _used.Add(column);
        return column;
    }

    public static string? Text(TableRow row, int column) => row[column].Length > 0 ? row[column] : null;

    public string Required(TableRow row, int column) =>
        Text(row, column) ?? throw Fault(row, $"there is nothing under {Table.Quote(Heading(column))}; fill it in.");

    /// <summary>A name that no earlier row has.</summary>
    public string Name(TableRow row, int column) =>
        Required(row, column) is var name && Rows.First(other => Names.Same(other[column], name)).Line == row.Line
            ? name
            : throw Fault(row, $"{Table.Quote(name)} is in the list twice; rename or remove one.");

    public double? Number(TableRow row, int column, char unit = ' ') =>
        row[column].Length > 0 ? _table.Number(row, column, unit) : null;

    public bool? YesOrNo(TableRow row, int column) => row[column].ToLowerInvariant() switch
    {
        "" or "-" or "n/a" or "unknown" => null,
        "yes" or "y" or "x" or "true" or "1" or "pass" or "passed" or "ok" or "normal" or "corrected" => true,
        "no" or "n" or "false" or "0" or "fail" or "failed" => false,
        _ => throw Unexpected(row, column, "yes or no, or pass or fail"),
    };

    /// <summary>A full path. Either slash separates folders, so that a list typed on Windows reads anywhere.</summary>
    public string? FullPath(TableRow row, int column) => row[column].Contains('\0')
        ? throw Unexpected(row, column, "a path")
        : Text(row, column) is { } path
            ? Path.GetFullPath(path.Replace('\\', '/'), Path.GetDirectoryName(Path.GetFullPath(_table.Source))!)
            : null;

    public ColorPipeException Unexpected(TableRow row, int column, string expected) =>
        Fault(row, $"{Table.Quote(row[column])} cannot stand under {Table.Quote(Heading(column))}; write {expected}.");

    public ColorPipeException Fault(TableRow row, string cause) => _table.Fault(row, cause);

    /// <summary>A sentence on each column that is passed over, since it may be a misspelt "lut".</summary>
    public IEnumerable<string> Unused(string known) => OtherColumns.Where(column => _headings[column] != "notes")
        .Select(column => $"{_table.Source}: the column {Table.Quote(Heading(column))} is not used; those read are {known}.");

    private static Table? Find(string path, Func<string[], bool> isHeader)
    {
        var bytes = InputFile.ReadAll(path, TableFile.MaxBytes);
        if (TableFile.IsWorkbook(bytes))
            return Workbook.Find(path, bytes, isHeader, null, "a copy that holds it alone");

        // A single column would be split at the spaces in its names, so it is given a nameless second one, after a tab.
        var text = TableFile.Decode(path, bytes);
        var end = text.IndexOf('\n', text.Length - text.AsSpan().TrimStart().Length);
        var isSingle = end > 0 && !text.AsSpan(0, end).ContainsAny(",;\t|") && isHeader([text[..end]]);
        return TextTable.Find(path, isSingle ? text.Insert(end, "\t-") : text, isHeader);
    }

    private static string Simplify(string heading) =>
        string.Concat(heading.TakeWhile(letter => letter is not ('(' or '[')).Where(char.IsLetterOrDigit)).ToLowerInvariant();
}
