namespace ColorPipe.Trials;

internal enum ScoreColumn
{
    Subject, Stimulus, Score, Clip, Condition, Criterion, Role, Seat, Vision, Artefacts, Comment, File, A, B, Preferred,
    StrengthA, StrengthB,

    /// <summary>A spreadsheet's own sums and bookkeeping, which must not pass for a viewer or a stimulus.</summary>
    Aside,
}

/// <summary>What the header of a table of scores says. Case, spaces, signs and a unit in brackets do not matter.</summary>
internal sealed class ScoreColumns
{
    private const string Sums = "mean average avg mos dmos median sum total sd std stdev stddev deviation ci ci95 95ci count";

    // The first spelling is the documented one, and wins where a table has two.
    private static readonly (ScoreColumn Column, string Names)[] Known =
    [
        (ScoreColumn.Subject, "subject viewer observer participant assessor rater"),
        (ScoreColumn.Stimulus, "stimulus stimuli pvs video sequence image"),
        (ScoreColumn.Score, "score rating grade opinionscore value vote"),
        (ScoreColumn.Clip, "clip src scene content"),
        (ScoreColumn.Condition, "condition hrc look"),
        (ScoreColumn.Criterion, "criterion criteria question defect"),
        (ScoreColumn.Role, "role"),
        (ScoreColumn.Seat, "seatdistance distance"),
        (ScoreColumn.Vision, "vision"),
        (ScoreColumn.Artefacts, "artefacts artifacts"),
        (ScoreColumn.Comment, "comment comments remarks notes note"),
        (ScoreColumn.File, "file path"),
        (ScoreColumn.A, "a conditiona"),
        (ScoreColumn.B, "b conditionb"),
        (ScoreColumn.Preferred, "preferred preference choice"),
        (ScoreColumn.StrengthA, "strengtha"),
        (ScoreColumn.StrengthB, "strengthb"),
        (ScoreColumn.Aside, Sums + " id index no trial order session sitting seat date time timestamp age gender occupation"),
    ];

    private static readonly Dictionary<string, (ScoreColumn Column, int Order)> Spellings = Known
        .SelectMany(entry => entry.Names.Split(' ').Select((name, order) => (name, Meaning: (entry.Column, order))))
        .ToDictionary(entry => entry.name, entry => entry.Meaning);

    private static readonly HashSet<string> SumNames = [.. Sums.Split(' ')];

    private readonly Dictionary<ScoreColumn, int> _columns = [];

    public ScoreColumns(string[] header)
    {
        var meanings = Array.ConvertAll(header, Meaning);
        var hasPairs = Array.Exists(meanings, meaning => meaning?.Column == ScoreColumn.Preferred)
            && Array.Exists(meanings, meaning => meaning?.Column == ScoreColumn.A);
        foreach (var i in Enumerable.Range(0, header.Length).Where(i => header[i].Length > 0).OrderBy(i => meanings[i]?.Order))
        {
            // Outside a table of pairs, "A" and "B" are viewers or looks like any other name.
            if (meanings[i] is not { } meaning || (!hasPairs && meaning.Column is >= ScoreColumn.A and <= ScoreColumn.Preferred))
                Others.Add(i);
            else if (meaning.Column == ScoreColumn.Aside || !_columns.TryAdd(meaning.Column, i))
                Asides.Add(i);
        }

        Others.Sort();
    }

    /// <exception cref="ColorPipeException">Two columns have one name.</exception>
    public ScoreColumns(Table table)
        : this(table.Header.Cells)
    {
        var twice = table.Header.Cells.Where(name => name.Length > 0).CountBy(name => name, StringComparer.OrdinalIgnoreCase)
            .FirstOrDefault(count => count.Value > 1).Key;
        if (twice is not null)
            throw table.Fault(table.Header, $"two columns are called {Table.Quote(twice)}; rename or delete one.");
    }

    /// <summary>The columns with names of the user's own: the viewers, stimuli, criteria or metrics of a wide table.</summary>
    public List<int> Others { get; } = [];

    public List<int> Asides { get; } = [];

    public bool HasStimulus => Has(ScoreColumn.Stimulus) || Has(ScoreColumn.Clip) || Has(ScoreColumn.Condition);

    /// <summary>The column's place; −1, whose cells are all empty, where there is none.</summary>
    public int this[ScoreColumn column] => _columns.GetValueOrDefault(column, -1);

    public static string Fold(string text) => string.Concat(
        text.TakeWhile(letter => letter is not ('(' or '[')).Where(char.IsLetterOrDigit).Select(char.ToLowerInvariant));

    public static bool IsMissing(string cell) =>
        cell.Length <= 4 && cell.ToLowerInvariant() is "" or "-" or "–" or "—" or "na" or "n/a" or "#n/a" or "nan" or "null";

    public static bool IsSum(string cell) => SumNames.Contains(Fold(cell));

    /// <summary>A name as it looks: stray spaces and control characters must not make two stimuli of one.</summary>
    public static string Tidy(string name) => name.All(letter => letter is > ' ' and <= '~') ? name : string.Join(
        ' ', string.Concat(name.Select(letter => char.IsControl(letter) || letter is '\u200B' or '\uFEFF' ? ' ' : letter))
            .Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    public bool Has(ScoreColumn column) => _columns.ContainsKey(column);

    public string Text(TableRow row, ScoreColumn column) =>
        column is ScoreColumn.Comment or ScoreColumn.File ? row[this[column]] : Tidy(row[this[column]]);

    public string Required(Table table, TableRow row, ScoreColumn column) =>
        Text(row, column) is { Length: > 0 } text
            ? text
            : throw table.Fault(
                row, $"there is no name under {Table.Quote(table.Header[this[column]])}; fill it in on every row.");

    /// <summary>The stimulus column, or else "clip/condition".</summary>
    public string Stimulus(Table table, TableRow row)
    {
        string Part(ScoreColumn column) => Has(column) ? Required(table, row, column) : "";
        return Has(ScoreColumn.Stimulus)
            ? Part(ScoreColumn.Stimulus)
            : OrderedVote.StimulusName(Part(ScoreColumn.Clip), Part(ScoreColumn.Condition));
    }

    private static (ScoreColumn Column, int Order)? Meaning(string name)
    {
        var folded = Fold(name);
        if (Spellings.TryGetValue(folded, out var meaning))
            return meaning;
        var stem = folded.EndsWith("id", StringComparison.Ordinal) ? folded[..^2]
            : folded.EndsWith("name", StringComparison.Ordinal) ? folded[..^4] : "";
        return stem.Length > 2 && Spellings.TryGetValue(stem, out meaning) ? (meaning.Column, meaning.Order + 100) : null;
    }
}
