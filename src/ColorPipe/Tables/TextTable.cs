namespace ColorPipe;

/// <summary>Finds a table in delimited text. The delimiter is the one under which a line is the wanted header.</summary>
internal static class TextTable
{
    private const int MaxHeaderLength = 1 << 17;
    private const int MaxTitleLength = 1 << 18;

    /// <summary>Null where no line is a header.</summary>
    public static Table? Find(string source, string text, Func<string[], bool> isHeader)
    {
        if (FindHeader(text, isHeader) is not { } found)
            return null;
        var rows = ReadRows(source, text, found);
        var table = new Table(source, found.Header, rows) { Titles = found.Titles };
        if (text[^1] != '\n')
            RefuseCutNumber(table);
        return table;
    }

    public static bool HasHeader(string text, Func<string[], bool> isHeader) => FindHeader(text, isHeader) is not null;

    // A title can pass for a header when split at spaces, and so can a comment: those readings are tried last.
    private static Found? FindHeader(string text, Func<string[], bool> isHeader) =>
        FindHeader(text, isHeader, ",;\t|", inComments: false)
        ?? FindHeader(text, isHeader, " ", inComments: false)
        ?? FindHeader(text, isHeader, ",;\t| ", inComments: true);

    private static Found? FindHeader(string text, Func<string[], bool> isHeader, string delimiters, bool inComments)
    {
        var titles = new List<TableRow>();
        for (int start = 0, line = 1; start < Math.Min(text.Length, MaxTitleLength) && line <= Table.MaxTitleRows; line++)
        {
            var end = CellSplitter.LineEnd(text, start);
            var isComment = text.AsSpan(start) is ['#', ' ' or '#' or (>= 'A' and <= 'z'), ..];
            var first = isComment ? start + 1 : start;
            var window = text.AsSpan(first, Math.Min(text.Length - first, MaxHeaderLength));
            foreach (var delimiter in isComment == inComments && end - start < MaxHeaderLength ? delimiters : "")
            {
                var length = 0;
                var cells = CellSplitter.Next(window, ref length, delimiter);
                if (cells is not null && delimiter == ' ')
                    cells = JoinUnits(cells);
                if (cells is { Length: > 0 and <= Table.MaxColumns } && (cells.Length > 1 || delimiter == ' ') && isHeader(cells))
                    return new(new(line, cells), titles, delimiter, first + length, line + window[..length].Count('\n'));
            }

            titles.Add(new(line, [text.Substring(start, Math.Min(end - start, MaxHeaderLength))]));
            start = end + 1;
        }

        return null;
    }

    /// <summary>Between spaces, "Y (cd/m²)" is still one name.</summary>
    private static string[] JoinUnits(string[] words)
    {
        var names = new List<string>();
        var isOpen = false;
        foreach (var word in words)
        {
            if (names.Count > 0 && (isOpen || word is ['(' or '[', ..]) && names[^1].Length < 100)
                names[^1] += " " + word;
            else
                names.Add(word);
            isOpen = names[^1].AsSpan().LastIndexOfAny('(', '[') > names[^1].AsSpan().LastIndexOfAny(')', ']');
        }

        return names.ToArray();
    }

    private static List<TableRow> ReadRows(string source, string text, Found found)
    {
        var rows = new List<TableRow>();
        var columns = found.Header.Cells.Length;
        var cellCount = 0L;
        for (int position = found.End, next = found.NextLine; position < text.Length;)
        {
            var start = position;
            var line = next;
            var cells = text.AsSpan(start).StartsWith("# ") ? [] : CellSplitter.Next(text, ref position, found.Delimiter)
                ?? throw new ColorPipeException(source, line, "a quotation mark is never closed; close it or take it out.");
            if (position == start)
                position = Math.Min(CellSplitter.LineEnd(text, start) + 1, text.Length);
            next += text.AsSpan(start, position - start).Count('\n');
            var row = new TableRow(line, cells);
            Table.CheckSize(source, line, rows.Count + 1, cells.Length, cellCount += cells.Length);
            if (row.IsEmpty || row.IsLoneComment)
                continue;

            // Cells that have slipped sideways would be read under the wrong names. Between spaces, so would those after a gap.
            var used = Array.FindLastIndex(cells, cell => cell.Length > 0) + 1;
            if ((used > columns || (used < columns && found.Delimiter == ' ')) && HasNumbers(cells))
            {
                throw new ColorPipeException(source, line, FormattableString.Invariant(
                    $"the row has {used} cells under a header of {columns}; ") + (found.Delimiter == ','
                    ? "name every column, and save decimal commas with semicolons between the cells."
                    : "give every column one name and one value."));
            }

            for (var column = 0; column < used; column++)
                cells[column] = CsvWriter.Unescape(cells[column]);
            rows.Add(row);
        }

        return rows;
    }

    private static bool HasNumbers(string[] cells) => cells.Count(cell => DecimalMarks.TryParse(cell, out _)) * 2 >= cells.Length;

    /// <summary>A file cut inside its last number still parses, but that number is shorter than all those above it.</summary>
    private static void RefuseCutNumber(Table table)
    {
        const int EnoughToTell = 8;
        if (table.Rows.Count < EnoughToTell)
            return;
        var last = table.Rows[^1];
        var column = last.Cells.Length - 1;
        if (!DecimalMarks.TryParse(last[column], out _))
            return;
        var usual = Decimals(table.Rows[0][column]);
        if (Decimals(last[column]) < usual && table.Rows.SkipLast(1).All(row => Decimals(row[column]) == usual))
        {
            throw table.Fault(last, $"the file seems to be cut off inside {Table.Quote(last[column])}; "
                + "copy it again, or end the line if the number is whole.");
        }

        static int Decimals(string cell) =>
            cell.AsSpan().LastIndexOfAny('.', ',') is >= 0 and var mark ? cell.Length - mark - 1 : 0;
    }

    private sealed record Found(TableRow Header, List<TableRow> Titles, char Delimiter, int End, int NextLine);
}
