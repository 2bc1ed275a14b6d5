namespace ColorPipe;

/// <summary>Writes CSV (RFC 4180) in which users' text stays text when a spreadsheet opens it.</summary>
internal sealed class CsvWriter(TextWriter writer)
{
    /// <summary>A cell less the apostrophe that kept it from being a formula.</summary>
    public static string Unescape(string cell) => cell is ['\'', ..] && StartsLikeFormula(cell) ? cell[1..] : cell;

    /// <summary>Writes lines that start with "#".</summary>
    public void Comment(string text)
    {
        foreach (var line in text.ReplaceLineEndings("\n").Split('\n'))
        {
            // A spreadsheet splits a comment like any other line, so a part of it could be run.
            var isRisky = line.Split(',', ';', '\t').Skip(1).Any(part => StartsLikeFormula(part) || part.Contains('"'));
            writer.WriteLine(isRisky ? Quoted($"# {line}") : $"# {line}".TrimEnd());
        }
    }

    /// <summary>Writes a row. Strings are text, null is an empty cell, and numbers read back exactly.</summary>
    public void Row(params IEnumerable<object?> cells) => writer.WriteLine(string.Join(',', cells.Select(Cell)));

    private static string? Cell(object? value)
    {
        if (value is not string text)
            return Convert.ToString(value, CultureInfo.InvariantCulture);
        if (StartsLikeFormula(text))
            text = "'" + text;
        return text.Any(letter => letter is '#' or ',' or ';' or '\t' or '"' or '\r' or '\n') ? Quoted(text) : text;
    }

    private static bool StartsLikeFormula(ReadOnlySpan<char> text) =>
        text.TrimStart('\'').TrimStart() is ['=' or '+' or '-' or '@', ..];

    private static string Quoted(string text) => $"\"{text.Replace("\"", "\"\"")}\"";
}
