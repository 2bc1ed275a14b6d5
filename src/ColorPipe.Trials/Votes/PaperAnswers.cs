namespace ColorPipe.Trials;

/// <summary>Answers typed up from paper: a row for each viewer, trial and question.</summary>
internal static class PaperAnswers
{
    public static void WriteForm(PlanSpec plan, string path)
    {
        using var form = new StringWriter { NewLine = "\n" };
        var csv = new CsvWriter(form);
        var mark = plan.Mark;
        csv.Row("plan", "viewer", "trial", "question", "answer");
        foreach (var viewer in plan.Viewers)
        {
            foreach (var trial in plan.Trials)
            {
                foreach (var question in plan.QuestionsOf(trial))
                    csv.Row(mark, viewer.Name, trial.Number, question.Id, null);
            }
        }

        if (File.Exists(path) && File.ReadAllText(path) != form.ToString())
            throw new ColorPipeException(
                path, null, "the file is there already, and may hold answers; delete it, or choose another name.");
        OutputFile.WriteText(path, writer => writer.Write(form.ToString()));
    }

    public static PaperEntry Enter(string database, TrialPlan plan, string file)
    {
        var rows = Read(plan.Spec, file);
        using var store = VoteStore.OpenOrCreate(database, plan);

        // A sheet bears a name and no group, so it belongs to the first who answered under that name.
        var stored = store.Votes().Where(vote => vote.Turn == Vote.FirstTurn).ToDictionary(Key);
        var changes = rows.Where(row => stored.GetValueOrDefault(Key(row.Vote))?.Answer != row.Vote.Answer).ToList();
        foreach (var (vote, line) in changes)
        {
            if (stored.GetValueOrDefault(Key(vote)) is { OnPaper: false })
                throw new ColorPipeException(
                    file, line, "this viewer gave another answer by phone; check the name and the trial.");
        }

        store.Save(changes.Select(row => row.Vote));
        var given = stored.Keys.Concat(rows.Select(row => Key(row.Vote))).ToHashSet();
        var owed =
            from viewer in rows.Select(row => row.Vote.Viewer).Distinct()
            from trial in plan.Spec.Trials
            from question in plan.Spec.QuestionsOf(trial)
            where !question.IsOptional && trial.Role != ScoreRole.Training
            select (viewer, trial.Number, question.Id);
        return new(rows.Count, changes.Count(row => stored.ContainsKey(Key(row.Vote))), owed.Count(key => !given.Contains(key)));
    }

    private static (string, int, string) Key(Vote vote) => (vote.Viewer, vote.Trial, vote.Question);

    private static List<(Vote Vote, int Line)> Read(PlanSpec plan, string file)
    {
        string[] trials = ["trial", "trialnumber"], answers = ["answer", "score"];
        var list = ListFile.Open(file, Table.MaxRows, PlanLists.ViewerHeadings, trials, answers);
        var who = list.Column(PlanLists.ViewerHeadings);
        var when = list.Column(trials);
        var which = list.Column("question");
        var what = list.Column(answers);
        var marks = list.Column("plan");
        var mark = plan.Mark;
        var viewers = plan.Viewers.ToDictionary(viewer => viewer.Name, viewer => viewer.Name, Names.Comparer);
        var votes = new Dictionary<(string, int, string), (Vote Vote, int Line)>();
        foreach (var row in list.Rows.Where(row => row[what].Length > 0))
        {
            if (row[marks].Length > 0 && !Names.Same(row[marks], mark))
                throw list.Fault(row, $"the answers are to plan {Table.Quote(row[marks])}, and this is {mark}; give that plan.");
            var viewer = viewers.GetValueOrDefault(row[who]) ?? throw list.Unexpected(row, who, "a viewer of the plan");
            var trial = list.Number(row, when) is >= 1 and { } number && number % 1 == 0 && number <= plan.Trials.Count
                ? plan.Trials[(int)number - 1]
                : throw list.Unexpected(row, when, $"a whole number from 1 to {plan.Trials.Count}");
            var asked = plan.QuestionsOf(trial).ToList();
            var question =
                asked.Find(question => Names.Same(question.Id, row[which]) || (asked.Count == 1 && row[which].Length == 0))
                ?? throw list.Fault(row, $"trial {trial.Number} does not ask {Table.Quote(row[which])}; "
                    + $"under 'question' write {string.Join(" or ", asked.Select(question => question.Id))}.");
            var answer = question.Accept(row[what]) ?? throw list.Unexpected(row, what, question.Expected);
            var vote = new Vote(viewer, trial.Number, question.Id, answer, OnPaper: true);
            if (!votes.TryAdd(Key(vote), (vote, row.Line)) && votes[Key(vote)].Vote != vote)
                throw list.Fault(row, $"line {votes[Key(vote)].Line} has another answer to the same question; remove one.");
        }

        return votes.Count > 0
            ? [.. votes.Values]
            : throw new ColorPipeException(file, null, "no row has an answer; fill them in.");
    }
}
