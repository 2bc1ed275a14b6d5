using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace ColorPipe;

/// <summary>Finds a table in an .xlsx workbook. Kept apart, so that reading text loads no workbook code.</summary>
internal static class Workbook
{
    public const long MaxInflatedBytes = 512 << 20;

    /// <summary>Null where no sheet has the header.</summary>
    public static Table? Find(string source, byte[] bytes, Func<string[], bool> isHeader, string? sheet, string sheetOption)
    {
        var names = new List<string>();
        var tables = new List<Table>();
        try
        {
            RefuseBomb(source, bytes);
            Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
            using var reader = ExcelReaderFactory.CreateOpenXmlReader(new MemoryStream(bytes));
            var cellCount = 0L;
            for (var more = reader.ResultsCount > 0; more; more = reader.NextResult())
            {
                names.Add(reader.Name ?? "");
                var isWanted = sheet is null || sheet.Equals(reader.Name, StringComparison.OrdinalIgnoreCase);
                if (isWanted && ReadSheet(source, reader, isHeader, ref cellCount) is { } table)
                    tables.Add(table);
            }
        }
        catch (Exception error) when (error is not (ColorPipeException or OutOfMemoryException))
        {
            // The library has no one exception for a damaged file.
            throw new ColorPipeException(
                source, null, "this is not a whole .xlsx workbook; save it again as .xlsx or CSV.", error);
        }

        if (sheet is not null && !names.Contains(sheet, StringComparer.OrdinalIgnoreCase))
            throw new ColorPipeException(source, null, $"no sheet is {Table.Quote(sheet)}; {sheetOption} takes {List(names)}.");
        if (tables.Count > 1)
        {
            throw new ColorPipeException(source, null,
                $"the sheets {List(tables.Select(table => table.Sheet!))} each hold a table; choose one with {sheetOption}.");
        }

        return tables.FirstOrDefault();
    }

    private static string List(IEnumerable<string> names) => string.Join(", ", names.Take(20).Select(Table.Quote));

    private static void RefuseBomb(string source, byte[] bytes)
    {
        using var archive = new ZipArchive(new MemoryStream(bytes));
        if (archive.Entries.Sum(entry => Math.Abs((double)entry.Length)) > MaxInflatedBytes)
        {
            throw new ColorPipeException(source, null, FormattableString.Invariant(
                $"the workbook inflates to more than the limit of {MaxInflatedBytes >> 20} MiB; save the one sheet as CSV."));
        }
    }

    private static Table? ReadSheet(string source, IExcelDataReader reader, Func<string[], bool> isHeader, ref long cellCount)
    {
        var (titles, rows) = (new List<TableRow>(), new List<TableRow>());
        TableRow? header = null;
        for (var line = 1; (header is not null || line <= Table.MaxTitleRows) && reader.Read(); line++)
        {
            Table.CheckSize(source, line, rows.Count + 1, reader.FieldCount, cellCount += Math.Max(reader.FieldCount, 1));
            var row = new TableRow(line, new string[reader.FieldCount]);
            for (var column = 0; column < row.Cells.Length; column++)
                row.Cells[column] = Text(reader.GetValue(column));
            if (row.IsEmpty)
                continue;
            if (header is null && isHeader(row.Cells))
                header = row;
            else if (header is null)
                titles.Add(new(line, [string.Join('\t', row.Cells).Trim()]));
            else if (!row.IsLoneComment)
                rows.Add(row);
        }

        return header is null ? null : new(source, header.Value, rows) { Titles = titles, Sheet = reader.Name ?? "" };
    }

    private static string Text(object? value)
    {
        if (value is DateTime date)
            return date.ToString("s", CultureInfo.InvariantCulture);
        var text = Convert.ToString(value, CultureInfo.InvariantCulture)?.Trim() ?? "";

        // A numeric cell is never in doubt; the extra zero tells that to the code that reads it.
        return value is double && DecimalMarks.IsAmbiguous(text) ? text + "0" : text;
    }
}
