using MathNet.Numerics.Statistics;

namespace ColorPipe.Trials;

/// <summary>
/// Reads a table of scores. A long one names the subject, stimulus and score in each row. In a wide one there is no score column,
/// and the other columns are whatever the rows leave out: viewers, stimuli or criteria.
/// </summary>
internal sealed class ScoreTable(Table table, ScoreScale? scale, List<string> warnings)
{
    // In interquartile ranges from the middle: a score this far out is more likely a slip of typing than an opinion.
    private const double SlipReach = 4.5;

    private readonly ScoreColumns _columns = new(table);
    private readonly List<(Score Score, int Line)> _scores = [];
    private int _gaps;

    public static List<Score> Read(string path, ScoreReadOptions options, List<string> warnings)
    {
        var table = TableFile.Find(path, IsHeader, options.Sheet, TrialSettings.Sheet) ?? throw new ColorPipeException(path, null,
            "no row names the columns; head them stimulus, subject and score, or stimulus and then one for each viewer.");
        return new ScoreTable(table, options.Scale, warnings).Read();
    }

    private static bool IsHeader(string[] cells)
    {
        var columns = new ScoreColumns(cells);
        var hasSubject = columns.Has(ScoreColumn.Subject);
        if (columns.Has(ScoreColumn.Preferred))
            return hasSubject && columns.Has(ScoreColumn.B);
        if (columns.Has(ScoreColumn.Score) || (hasSubject && columns.HasStimulus))
            return hasSubject && columns.HasStimulus;

        // A title such as "Second video test, May" is no header, so a looser name counts only in the first column.
        var first = new ScoreColumns([cells.FirstOrDefault(cell => cell.Length > 0, "")]);
        return (hasSubject || columns.HasStimulus) && columns.Others.Count >= 2
            && (first.Others.Count == 0 || cells.Any(cell => ScoreColumns.Fold(cell) is "stimulus" or "subject"));
    }

    private bool IsWide => !_columns.Has(ScoreColumn.Score) && !_columns.Has(ScoreColumn.Preferred);

    private List<Score> Read()
    {
        // A remark beside a whole row of viewers or stimuli belongs to no one score.
        int[] remarks = _columns.Has(ScoreColumn.Subject) && _columns.HasStimulus
            ? []
            : [_columns[ScoreColumn.Comment], _columns[ScoreColumn.Artefacts]];
        var unread = _columns.Asides.Concat(remarks).Where(column => column >= 0).Select(column => table.Header[column]).ToList();
        if (IsWide && unread.Count > 0)
            Warn($"the columns {Stats.List(unread)} are not read as scores.");
        if (IsWide && table.Rows.FirstOrDefault(HasUnnamedNumber) is { Cells: not null } unnamed)
            Warn(FormattableString.Invariant($"a column with a number in line {unnamed.Line} has no name, and is not read."));
        foreach (var row in table.Rows.Where(row => !row.Cells.SequenceEqual(table.Header.Cells)))
        {
            if (IsSumRow(row))
                Warn(FormattableString.Invariant($"line {row.Line} is taken for a sum of the others, and left out."));
            else
                ReadRow(row);
        }

        if (_scores.Count == 0)
            throw table.Fault(table.Header, "there are no scores under the header; fill them in.");
        if (_gaps > 0)
            Warn(FormattableString.Invariant($"there is no score in {_gaps} of the cells."));
        WarnOfSlips();
        return _scores.ConvertAll(entry => entry.Score);
    }

    private bool HasUnnamedNumber(TableRow row) =>
        row.Cells.Where((cell, column) => table.Header[column].Length == 0 && DecimalMarks.TryParse(cell, out _)).Any();

    private bool IsSumRow(TableRow row) =>
        ScoreColumns.IsSum(row.Cells.First(cell => cell.Length > 0))
        && (IsWide || _columns.Text(row, ScoreColumn.Subject).Length == 0
            || ScoreColumns.IsSum(_columns.Text(row, ScoreColumn.Subject)));

    private void ReadRow(TableRow row)
    {
        string Text(ScoreColumn column) => _columns.Text(row, column);
        var pair = _columns.Has(ScoreColumn.Preferred) ? ReadPair(row) : null;
        var hasSubject = _columns.Has(ScoreColumn.Subject);
        var stimulus = pair is not null
            ? OrderedVote.StimulusName(
                Text(ScoreColumn.Clip), string.Join(" : ", new[] { pair.A, pair.B }.Order(StringComparer.Ordinal)))
            : _columns.HasStimulus ? _columns.Stimulus(table, row) : "";
        var score = new Score(hasSubject ? _columns.Required(table, row, ScoreColumn.Subject) : "", stimulus)
        {
            Clip = Text(ScoreColumn.Clip),
            Condition = Text(ScoreColumn.Condition),
            Criterion = Text(ScoreColumn.Criterion),
            Pair = pair,
            Role = Word(row, ScoreColumn.Role, "test, training, repeat or hidden-reference", word => word switch
            {
                "" or "test" => ScoreRole.Test,
                "training" or "practice" => ScoreRole.Training,
                "repeat" => ScoreRole.Repeat,
                "hiddenreference" => ScoreRole.HiddenReference,
                _ => (ScoreRole?)null,
            }),
            SeatDistance = Optional(row, ScoreColumn.Seat, 'H'),
            PassedVisionScreening = Text(ScoreColumn.Vision).Length == 0 ? null : ReadVision(row),
            Artefacts = Text(ScoreColumn.Artefacts)
                .Split([';', ','], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries),
            Comment = Text(ScoreColumn.Comment),
            File = Text(ScoreColumn.File) is { Length: > 0 } file ? file : null,
        };
        if (!IsWide || _columns.Others.Count == 0)
        {
            Add(score, row, _columns[ScoreColumn.Score]);
            return;
        }

        foreach (var column in _columns.Others)
        {
            var name = ScoreColumns.Tidy(table.Header[column]);
            Add(!hasSubject ? score with { Subject = name, Comment = "", Artefacts = [] }
                : !_columns.HasStimulus ? score with { Stimulus = name, Comment = "", Artefacts = [] }
                : score with { Criterion = name }, row, column);
            score = score with { Comment = "", Artefacts = [] };
        }
    }

    private void Add(Score score, TableRow row, int column)
    {
        if (_scores.Count >= Table.MaxRows)
            throw table.Fault(
                row, FormattableString.Invariant($"the table is above the limit of {Table.MaxRows:N0} scores; split it."));
        if (score.Pair is null && !ScoreColumns.IsMissing(row[column]))
        {
            var value = table.Number(row, column);
            if (scale is var (worst, best) && (value < Math.Min(worst, best) || value > Math.Max(worst, best)))
            {
                throw table.Fault(row, FormattableString.Invariant(
                    $"{Table.Quote(row[column])} is outside the scale from {worst} to {best}; ")
                    + $"correct it, or {TrialSettings.Scale}.");
            }

            score = score with { Value = value, Scale = scale };
        }

        if (score is { Value: null, Pair: null, Comment: "", Artefacts: [] })
            _gaps++;
        else
            _scores.Add((score, row.Line));
    }

    private PairVote? ReadPair(TableRow row)
    {
        var answer = _columns.Text(row, ScoreColumn.Preferred);
        if (ScoreColumns.IsMissing(answer))
            return null;
        var (a, b) = (_columns.Required(table, row, ScoreColumn.A), _columns.Required(table, row, ScoreColumn.B));
        var preferred = Word(row, ScoreColumn.Preferred, "A, B or none", word => word switch
        {
            // Where the conditions are themselves called A and B, the letter could mean either.
            "a" or "b" when ScoreColumns.Fold(word == "a" ? b : a) == word && a != b => throw table.Fault(
                row, "the vote could mean the condition or the place in which it was shown; give the conditions other names."),
            "a" => Preference.A,
            "b" => Preference.B,
            "none" or "nopreference" or "neither" or "same" or "tie" => Preference.None,
            _ when answer == a => Preference.A,
            _ when answer == b => Preference.B,
            _ => (Preference?)null,
        });
        return new(a, b, preferred)
        {
            StrengthA = Optional(row, ScoreColumn.StrengthA),
            StrengthB = Optional(row, ScoreColumn.StrengthB),
        };
    }

    private bool ReadVision(TableRow row) => Word(row, ScoreColumn.Vision, "pass or fail", word => word switch
    {
        "pass" or "passed" or "yes" or "true" => true,
        "fail" or "failed" or "no" or "false" => false,
        _ => (bool?)null,
    });

    private double? Optional(TableRow row, ScoreColumn column, char unit = ' ') =>
        ScoreColumns.IsMissing(_columns.Text(row, column)) ? null : table.Number(row, _columns[column], unit);

    private T Word<T>(TableRow row, ScoreColumn column, string choices, Func<string, T?> meaning)
        where T : struct =>
        meaning(ScoreColumns.Fold(_columns.Text(row, column))) ?? throw table.Fault(row,
            $"{Table.Quote(_columns.Text(row, column))} under {Table.Quote(table.Header[_columns[column]])} "
            + $"is not {choices}; correct it.");

    /// <summary>Typing slips that still read: 55 for 5, 99 for "no answer", one name in two cases.</summary>
    private void WarnOfSlips()
    {
        foreach (var criterion in _scores.Where(entry => entry.Score is { Value: not null, Scale: null })
            .GroupBy(entry => entry.Score.Criterion))
        {
            var values = criterion.Select(entry => entry.Score.Value!.Value).ToArray();
            var (low, high) = (values.LowerQuartile(), values.UpperQuartile());
            var reach = SlipReach * Math.Max(high - low, Math.Max(1, Math.Abs(high) / 4));
            var (far, line) = criterion.FirstOrDefault(entry => Math.Abs(entry.Score.Value!.Value - (low + high) / 2) > reach);
            if (far is not null)
            {
                Warn(FormattableString.Invariant($"the score {far.Value} of {Table.Quote(far.Subject)} in line {line} ")
                    + $"lies far from the rest, and is counted; correct it if it is a slip, or give {TrialSettings.Scale}.");
            }
        }

        foreach (var name in new Func<Score, string>[] { s => s.Subject, s => s.Stimulus, s => s.Condition, s => s.Criterion })
        {
            var alike = _scores.Select(entry => name(entry.Score)).Distinct()
                .GroupBy(text => text, StringComparer.OrdinalIgnoreCase)
                .Where(spellings => spellings.Count() > 1).SelectMany(spellings => spellings).ToList();
            if (alike.Count > 0)
                Warn($"{Stats.List(alike)} differ only in case, and are counted apart.");
        }
    }

    private void Warn(string message) => warnings.Add($"{table.Source}: {message}");
}
