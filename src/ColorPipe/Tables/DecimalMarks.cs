namespace ColorPipe;

/// <summary>Reads numbers in either convention, and settles "1,023" and "1.023" from the rest of their table.</summary>
internal sealed class DecimalMarks(IReadOnlyList<TableRow> rows, int columns)
{
    private const int LongestNumber = 64;
    private Seen[]? _inColumn;
    private Seen _inTable;

    [Flags]
    private enum Seen
    {
        Point = 1,
        Comma = 2,
        Whole = 4,
    }

    /// <summary>Reads a finite number. A single point or comma is the decimal mark; of two kinds, the last is.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out double value)
    {
        if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value))
            return double.IsFinite(value);
        return text.Length is > 0 and <= LongestNumber && TryParseLocal(text, out value);
    }

    /// <summary>True for one to three digits, a mark and three digits.</summary>
    public static bool IsAmbiguous(ReadOnlySpan<char> text)
    {
        text = text.TrimStart("+-\u2212");
        return text.Length is >= 5 and <= 7 && text[^4] is '.' or ',' && text[0] != '0'
            && IsWhole(text[..^4]) && IsWhole(text[^3..]);
    }

    /// <summary>Whether the mark of an ambiguous number groups thousands; null where the table does not show it.</summary>
    public bool? IsGrouped(char mark, int column)
    {
        var here = (_inColumn ??= Survey())[column];
        var (same, other) = mark == '.' ? (Seen.Point, Seen.Comma) : (Seen.Comma, Seen.Point);
        if ((here & other) != 0)
            return (here & same) != 0 ? false : null;
        if ((here & same) != 0 || (_inTable & (same | other)) == same)
            return false;
        if ((_inTable & (same | other)) == other && here == Seen.Whole)
            return true;
        return mark == '.' && (here != Seen.Whole || (_inTable & other) == 0) ? false : null;
    }

    private static bool TryParseLocal(ReadOnlySpan<char> text, out double value)
    {
        value = 0;
        var mark = text.LastIndexOfAny('.', ',');
        if (mark >= 0 && text.IndexOf(text[mark]) != mark)
            mark = -1;
        Span<char> plain = stackalloc char[LongestNumber];
        var length = 0;
        for (var i = 0; i < text.Length; i++)
        {
            if (i == mark)
                plain[length++] = '.';
            else if (text[i] is not ('.' or ',' or ' ' or '\u00A0' or '\u202F' or '\u2009' or '\'' or '’'))
                plain[length++] = text[i] is '\u2212' or '–' ? '-' : text[i];
            else if (i == 0 || (mark >= 0 && i > mark) || !char.IsAsciiDigit(text[i - 1]) || !StartsWithGroup(text[(i + 1)..]))
                return false;
        }

        return double.TryParse(plain[..length], NumberStyles.Float, CultureInfo.InvariantCulture, out value)
            && double.IsFinite(value);
    }

    private static bool StartsWithGroup(ReadOnlySpan<char> text) =>
        text.Length >= 3 && IsWhole(text[..3]) && (text.Length == 3 || !char.IsAsciiDigit(text[3]));

    private static bool IsWhole(ReadOnlySpan<char> text)
    {
        foreach (var letter in text)
        {
            if (!char.IsAsciiDigit(letter))
                return false;
        }

        return !text.IsEmpty;
    }

    private Seen[] Survey()
    {
        var seen = new Seen[columns];
        foreach (var row in rows)
        {
            for (var column = 0; column < Math.Min(columns, row.Cells.Length); column++)
            {
                var text = row[column].AsSpan().TrimEnd("% ");
                var mark = text.LastIndexOfAny('.', ',');
                if (mark < 0)
                    seen[column] |= IsWhole(text) ? Seen.Whole : 0;
                else if (text.IndexOf(text[mark]) == mark && !IsAmbiguous(text) && TryParse(text, out _))
                    seen[column] |= text[mark] == '.' ? Seen.Point : Seen.Comma;
                _inTable |= seen[column];
            }
        }

        return seen;
    }
}
