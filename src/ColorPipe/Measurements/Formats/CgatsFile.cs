using static System.FormattableString;

namespace ColorPipe;

/// <summary>One table of a CGATS file, with the type line and keywords above it.</summary>
internal sealed record CgatsTable(string Type, Dictionary<string, TableRow> Keywords, Table Data)
{
    /// <summary>The value of the first of these keywords that the table has.</summary>
    public string? this[params string[] keywords]
    {
        get
        {
            foreach (var keyword in keywords)
            {
                if (Keywords.TryGetValue(keyword, out var row))
                    return string.Join(' ', row.Cells, 1, row.Cells.Length - 1);
            }

            return null;
        }
    }
}

/// <summary>
/// CGATS.17 as tools really write it. Each table is a type line, "KEYWORD value" lines, field names between
/// BEGIN_DATA_FORMAT and END_DATA_FORMAT, and sets between BEGIN_DATA and END_DATA. "#" starts a comment.
/// </summary>
internal sealed class CgatsFile
{
    private const int MaxKeywords = 10_000;
    private const int MaxTables = 1000;
    private readonly string _source;
    private readonly string _text;
    private int _position;
    private int _lineStart;
    private int _line;
    private long _cellCount;

    private CgatsFile(string source, string text) => (_source, _text) = (source, text);

    public static bool Recognises(string text) =>
        text.Contains("BEGIN_DATA_FORMAT", StringComparison.Ordinal) || text.AsSpan().TrimStart() is
            ['C', 'T', 'I', '1' or '2' or '3', ..] or ['C', 'C', 'M', 'X', ..] or ['C', 'G', 'A', 'T', 'S', '.', ..];

    /// <summary>The tables, of which there is at least one.</summary>
    public static List<CgatsTable> Parse(string source, string text)
    {
        var file = new CgatsFile(source, text);
        var tables = new List<CgatsTable>();
        while (file.ReadTable() is { } table)
        {
            tables.Add(table);
            if (tables.Count > MaxTables)
                throw file.Fault(Invariant($"the file is above the limit of {MaxTables} tables; split it."));
        }

        return tables.Count > 0 ? tables : throw file.CutOff("BEGIN_DATA");
    }

    /// <summary>Writes one table. Keywords with no value are left out; strings in the sets are quoted.</summary>
    public static void Write(
        TextWriter writer, string type, IEnumerable<string> comments, (string Name, string? Value)[] keywords, string[] fields,
        IReadOnlyCollection<object[]> sets)
    {
        writer.WriteLine($"{type,-7}\n");
        foreach (var line in comments.SelectMany(comment => comment.ReplaceLineEndings("\n").Split('\n')))
            writer.WriteLine($"# {line}".TrimEnd());
        foreach (var (name, value) in keywords.Where(keyword => keyword.Value is not null))
            writer.WriteLine($"{name} {Value(value!)}");
        writer.WriteLine(Invariant($"\nNUMBER_OF_FIELDS {fields.Length}"));
        writer.WriteLine($"BEGIN_DATA_FORMAT\n{string.Join(' ', fields)}\nEND_DATA_FORMAT");
        writer.WriteLine(Invariant($"\nNUMBER_OF_SETS {sets.Count}\nBEGIN_DATA"));
        foreach (var set in sets)
            writer.WriteLine(string.Join(' ', set.Select(Value)));
        writer.WriteLine("END_DATA");
    }

    private static string Value(object value) => value switch
    {
        string text => $"\"{text.ReplaceLineEndings(" ").Replace("\"", "\"\"")}\"",

        // ArgyllCMS types a field by its values, and wants reals.
        double number => Shorten(number).ToString("0.0###########", CultureInfo.InvariantCulture),
        _ => Invariant($"{value}"),
    };

    /// <summary>Eight digits are far finer than a probe or a 16-bit code.</summary>
    private static double Shorten(double number) => double.Parse(Invariant($"{number:G8}"), CultureInfo.InvariantCulture);

    private CgatsTable? ReadTable()
    {
        var keywords = new Dictionary<string, TableRow>(StringComparer.OrdinalIgnoreCase);
        string? type = null;
        TableRow? fields = null;
        while (NextLine() is { } words)
        {
            type ??= words[0];
            if (words[0] == "BEGIN_DATA_FORMAT")
            {
                fields = ReadFields(words[1..]);
            }
            else if (words[0] == "BEGIN_DATA")
            {
                var header = fields ?? throw Fault("the data has no BEGIN_DATA_FORMAT above it; export the file again.");
                var table = new CgatsTable(type, keywords, new(_source, header, ReadSets(header.Cells.Length)));
                CheckCount(table);
                return table;
            }
            else if (words[0].StartsWith("BEGIN_", StringComparison.Ordinal) && words.Length == 1)
            {
                keywords[words[0]] = ReadFreeText(words[0]);
            }
            else if (words[0] == "WEIGHTING_FUNCTION" && string.Join(' ', words[1..]).Split(',', 2) is [var name, var value])
            {
                // CGATS.17 repeats this keyword, as in "ILLUMINANT, D65" and "OBSERVER, 2 degree".
                keywords[name.Trim()] = new(_line, [name, value.Trim()]);
            }
            else
            {
                keywords[words[0]] = new(_line, words);
            }

            if (keywords.Count > MaxKeywords)
                throw Fault(Invariant($"the header is above the limit of {MaxKeywords:N0} keywords; export the file again."));
        }

        return fields is null ? null : throw CutOff("BEGIN_DATA");
    }

    private TableRow ReadFields(string[] words)
    {
        var fields = new List<string>();
        for (var line = _line + (words.Length > 0 ? 0 : 1); ; words = NextLine() ?? throw CutOff("END_DATA_FORMAT"))
        {
            var end = Array.IndexOf(words, "END_DATA_FORMAT");
            fields.AddRange(end < 0 ? words : words[..end]);
            Table.CheckSize(_source, _line, 0, fields.Count, 0);
            if (end >= 0)
                return new(line, fields.ToArray());
        }
    }

    /// <summary>A block such as BEGIN_ARGYLL_COLPROF_ARGS, kept as the words of its first line.</summary>
    private TableRow ReadFreeText(string begin)
    {
        var end = "END" + begin["BEGIN".Length..];
        string[]? first = null;
        while ((NextLine() ?? throw CutOff(Table.Quote(end))) is var words && words[0] != end)
            first ??= words;
        return new(_line, [begin, .. first ?? []]);
    }

    private List<TableRow> ReadSets(int fieldCount)
    {
        var rows = new List<TableRow>();
        while ((NextLine() ?? throw CutOff("END_DATA")) is var words && words[0] != "END_DATA")
        {
            var line = _line;
            if (words.Length != fieldCount && SplitAtTabs() is { } cells && cells.Length == fieldCount)
                words = cells;

            // A long set may be wrapped, but it ends where a line does.
            var values = new List<string>(words);
            while (values.Count < fieldCount && (NextLine() ?? throw CutOff("END_DATA")) is [not "END_DATA", ..] more)
                values.AddRange(more);
            if (values.Count != fieldCount)
            {
                throw new ColorPipeException(_source, line,
                    Invariant($"the row has {words.Length} values for {fieldCount} fields; correct it or copy the file again."));
            }

            Table.CheckSize(_source, line, rows.Count + 1, fieldCount, _cellCount += fieldCount);
            rows.Add(new(line, words.Length == fieldCount ? words : values.ToArray()));
        }

        return rows;
    }

    private void CheckCount(CgatsTable table)
    {
        var rows = table.Data.Rows.Count;
        if (table["NUMBER_OF_SETS"] is { } claim && !(DecimalMarks.TryParse(claim, out var count) && count == rows))
        {
            throw new ColorPipeException(_source, table.Keywords["NUMBER_OF_SETS"].Line, Invariant(
                $"NUMBER_OF_SETS is {Table.Quote(claim)} but the table has {rows} rows; correct the number if no row is lost."));
        }
    }

    /// <summary>The words of the next line that has any, less its comment.</summary>
    private string[]? NextLine()
    {
        while (_position < _text.Length)
        {
            var end = CellSplitter.LineEnd(_text, _lineStart = _position);
            var line = _text.AsSpan(_position, end - _position);
            _position = end + 1;
            _line++;
            var isQuoted = false;
            for (var i = line.Contains('#') ? 0 : line.Length; i < line.Length; i++)
            {
                isQuoted ^= line[i] == '"';
                if (line[i] == '#' && !isQuoted && (i == 0 || char.IsWhiteSpace(line[i - 1])))
                    line = line[..i];
            }

            var at = 0;
            var words = CellSplitter.Next(line, ref at, ' ')
                ?? CellSplitter.Next(line.ToString().Replace('"', ' '), ref at, ' ')!;
            if (words.Length > 0)
                return words;
        }

        return null;
    }

    /// <summary>The last line again, for writers that leave spaces unquoted between tabs.</summary>
    private string[]? SplitAtTabs()
    {
        var at = 0;
        return CellSplitter.Next(_text.AsSpan(_lineStart, _position - 1 - _lineStart).TrimEnd(), ref at, '\t');
    }

    private ColorPipeException Fault(string cause) => new(_source, _line, cause);

    private ColorPipeException CutOff(string expected) =>
        Fault($"the file is cut off before {expected}; copy or export it again.");
}
