namespace ColorPipe;

/// <summary>Splits text into cells as RFC 4180 does, at any delimiter. A space stands for any run of blanks.</summary>
internal static class CellSplitter
{
    /// <summary>
    /// The record at <paramref name="position"/>, which moves to the next one. Null where a quote is left open.
    /// It stops one cell past <see cref="Table.MaxColumns"/>.
    /// </summary>
    public static string[]? Next(ReadOnlySpan<char> text, ref int position, char delimiter)
    {
        var cells = new List<string>(8);
        var at = position;
        while (cells.Count <= Table.MaxColumns)
        {
            at = SkipBlanks(text, at, delimiter);
            if (delimiter == ' ' && (at == text.Length || text[at] == '\n'))
                break;
            var cell = at < text.Length && text[at] == '"' ? Quoted(text, ref at, delimiter) : Bare(text, ref at, delimiter);
            if (cell is null)
                return null;
            cells.Add(cell);
            if (at == text.Length || text[at] == '\n')
                break;
            at++;
        }

        position = Math.Min(at + 1, text.Length);
        return cells.ToArray();
    }

    /// <summary>The index of the "\n" that ends the line at <paramref name="position"/>, or the text's length.</summary>
    public static int LineEnd(ReadOnlySpan<char> text, int position) =>
        text[position..].IndexOf('\n') is >= 0 and var length ? position + length : text.Length;

    private static string Bare(ReadOnlySpan<char> text, ref int at, char delimiter)
    {
        var start = at;
        var length = delimiter == ' ' ? text[at..].IndexOfAny(' ', '\t', '\n') : text[at..].IndexOfAny(delimiter, '\n');
        at = length < 0 ? text.Length : at + length;
        return Clean(text[start..at]);
    }

    private static string? Quoted(ReadOnlySpan<char> text, ref int at, char delimiter)
    {
        var start = at + 1;
        do
        {
            var length = text[(at + 1)..].IndexOf('"');
            if (length < 0)
                return null;
            at += length + 2;
        }
        while (at < text.Length && text[at] == '"');

        var cell = Clean(text[start..(at - 1)]).Replace("\"\"", "\"");
        if (delimiter != ' ')
            at = SkipBlanks(text, at, delimiter);
        if (at == text.Length || text[at] == '\n' || text[at] == delimiter || (delimiter == ' ' && text[at] == '\t'))
            return cell;

        // A cell that merely starts with a quoted word, as in: "old" lamp.
        if (cell.Contains('\n') || cell.Contains(delimiter))
            return null;
        at = start - 1;
        return Bare(text, ref at, delimiter);
    }

    private static int SkipBlanks(ReadOnlySpan<char> text, int at, char delimiter)
    {
        while (at < text.Length && (text[at] is ' ' or '\u00A0' || (text[at] == '\t' && delimiter != '\t')))
            at++;
        return at;
    }

    /// <summary>Without blanks or the invisible marks that come with pasting.</summary>
    private static string Clean(ReadOnlySpan<char> cell) => cell.Trim().Trim("\uFEFF\u200B\u200E\u200F").ToString();
}
