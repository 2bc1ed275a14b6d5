namespace ColorPipe.Trials;

/// <summary>Joins votes, which know only a trial's number, to what the plan showed in that trial.</summary>
internal sealed class Unblinding(string source, PlanSpec plan)
{
    public List<Score> Scores(List<Vote> votes)
    {
        var viewers = plan.Viewers.Index().ToDictionary(entry => entry.Item.Name, entry => entry.Index);
        if (votes.Find(vote => !viewers.ContainsKey(vote.Viewer) || !Fits(vote)) is { } stray)
        {
            throw new ColorPipeException(source, null,
                $"a vote of {Table.Quote(stray.Viewer)} in trial {stray.Trial} does not fit the plan; correct or delete it.");
        }

        return
        [
            .. from vote in votes
               group vote by (Viewer: viewers[vote.Viewer], vote.Turn, vote.Trial) into answers
               orderby answers.Key
               let viewer = InTurn(plan.Viewers[answers.Key.Viewer], answers.Key.Turn)
               let trial = plan.Trials[answers.Key.Trial - 1]
               from score in Scores(viewer, trial, answers.ToDictionary(vote => vote.Question, vote => vote.Answer))
               select score,
        ];
    }

    /// <summary>Whoever answers under a name in a later group is another subject, whose name no planned viewer has.</summary>
    private PlannedViewer InTurn(PlannedViewer viewer, int turn)
    {
        if (turn == Vote.FirstTurn)
            return viewer;
        var name = FormattableString.Invariant($"{viewer.Name} ({turn})");
        while (plan.Viewers.Any(other => Names.Same(other.Name, name)))
            name += "'";
        return viewer with { Name = name };
    }

    private bool Fits(Vote vote) => plan.Trials.ElementAtOrDefault(vote.Trial - 1) is { } trial
        && plan.QuestionsOf(trial).Any(question => question.Id == vote.Question && question.Accept(vote.Answer) == vote.Answer);

    private List<Score> Scores(PlannedViewer viewer, PlannedTrial trial, Dictionary<string, string> answers)
    {
        var answered = plan.QuestionsOf(trial).Where(question => answers.ContainsKey(question.Id)).ToList();
        List<Score> scores =
        [
            .. answered.Where(question => !question.IsOptional).Select(question => question.Kind == QuestionKind.Preference
                ? Pair(viewer, trial, question, answers[question.Id])
                : About(viewer, trial, question.About) with
                {
                    Criterion = question.CriterionName,
                    Value = double.Parse(answers[question.Id], CultureInfo.InvariantCulture),
                    Scale = new(question.Worst!.Value, question.Best!.Value),
                }),
        ];
        foreach (var remarks in answered.Where(question => question.IsOptional).GroupBy(question => question.About))
        {
            var bare = About(viewer, trial, remarks.Key);
            if (!scores.Exists(score => score.Stimulus == bare.Stimulus))
                scores.Add(bare);
            var index = scores.FindIndex(score => score.Stimulus == bare.Stimulus);
            var ticks = remarks.SelectMany(question => question.Choices.Where(choice => choice.Value == answers[question.Id])
                .Select(choice => $"{question.Text} ({choice.Label.ToLowerInvariant()})"));
            var comments = remarks.Where(question => question.Kind == QuestionKind.Text).Select(question => answers[question.Id]);
            scores[index] = scores[index] with
            {
                Artefacts = [.. scores[index].Artefacts, .. ticks],
                Comment = string.Join('\n', comments.Prepend(scores[index].Comment)).Trim(),
            };
        }

        return scores;
    }

    private Score About(PlannedViewer viewer, PlannedTrial trial, Pane pane)
    {
        var condition = plan.Condition(trial.ConditionIn(pane));
        return new(viewer.Name, $"{trial.Clip}/{condition.Name}")
        {
            Clip = trial.Clip,
            Condition = condition.Name,
            Role = trial.Role,
            SeatDistance = viewer.Distance,
            PassedVisionScreening = viewer.PassedScreening,

            // Looks share their clip's frames, so no file stands for one of them.
            File = condition is { Path: null, Lut: not null } ? null : condition.PathFor(plan.ClipOf(trial)),
        };
    }

    private Score Pair(PlannedViewer viewer, PlannedTrial trial, Question question, string answer)
    {
        var (a, b) = (plan.Condition(trial.ConditionIn(Pane.A)), plan.Condition(trial.ConditionIn(Pane.B)));
        static double? Strength(PlannedCondition condition) => condition.Role == ConditionRole.Reference ? 0 : condition.Level;
        return About(viewer, trial, Pane.Test) with
        {
            Stimulus = $"{trial.Clip}/{trial.Test} against {trial.Reference}",
            Condition = "",
            Criterion = plan.Condition(trial.Test).Series ?? question.CriterionName,
            Pair = new(a.Name, b.Name, Enum.Parse<Preference>(answer, ignoreCase: true))
            {
                StrengthA = Strength(a),
                StrengthB = Strength(b),
            },
        };
    }
}
