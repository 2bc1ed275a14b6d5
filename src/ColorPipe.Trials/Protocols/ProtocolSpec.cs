namespace ColorPipe.Trials;

/// <summary>Which conditions meet in a trial.</summary>
internal enum Pairing
{
    /// <summary>Each test condition meets the reference.</summary>
    Reference,

    /// <summary>Each also meets every earlier condition of its series.</summary>
    Series,
}

/// <summary>The protocol file, version 1.</summary>
internal sealed record ProtocolSpec
{
    public const int LatestVersion = 1;
    private const int MostPhases = 100, MostQuestions = 100;
    private const double MostSeconds = 3600;

    public required string Format { get; init; }

    public required int Version { get; init; }

    public required string Name { get; init; }

    public string Title { get; init; } = "Viewing test";

    /// <summary>What viewers read before they start.</summary>
    public string Instructions { get; init; } = "";

    public Pairing Pairing { get; init; }

    /// <summary>Gives each criterion a trial of its own, where there is time for only one answer.</summary>
    public bool OneCriterion { get; init; }

    public int Training { get; init; } = 3;

    /// <summary>As a share of the test trials.</summary>
    public double Repeats { get; init; } = 0.1;

    /// <summary>As a share of the test trials.</summary>
    public double HiddenReferences { get; init; }

    public double SittingMinutes { get; init; } = 25;

    public double BreakMinutes { get; init; } = 5;

    /// <summary>The length of the cards that open and close a sitting.</summary>
    public double CardSeconds { get; init; } = 5;

    /// <summary>The most that a viewer should be asked for, with breaks.</summary>
    public double? TotalMinutes { get; init; }

    public int? ViewersAtOnce { get; init; }

    /// <summary>In picture heights.</summary>
    public double? NearestSeat { get; init; }

    public double? FarthestSeat { get; init; }

    public required IReadOnlyList<Phase> Phases { get; init; }

    public required IReadOnlyList<Question> Questions { get; init; }

    internal int Screens => Phases.Max(phase => phase.Screens);

    internal IEnumerable<string> Criteria =>
        Questions.Where(question => !question.IsOptional).Select(question => question.CriterionName).Distinct(Names.Comparer);

    internal bool HasHiddenOrder => Shows(Pane.A) || Shows(Pane.B);

    internal bool ShowsReference => HasHiddenOrder || Shows(Pane.Reference);

    internal bool Shows(Pane pane) => Phases.Any(phase => phase.Show.Contains(pane));

    /// <summary>Refuses a protocol that cannot be run.</summary>
    internal void Check(string source)
    {
        if (Faults().FirstOrDefault(fault => fault is not null) is { } first)
            throw new ColorPipeException(source, null, $"{first}; correct the protocol.");
    }

    private static string? Unless(bool isSound, string fault) => isSound ? null : fault;

    private IEnumerable<string?> Faults()
    {
        yield return Unless(Version == LatestVersion, $"'version' must be {LatestVersion}");
        yield return Unless(Phases.Count is >= 1 and <= MostPhases, $"there must be 1 to {MostPhases} phases");
        yield return Unless(Questions.Count is >= 1 and <= MostQuestions, $"there must be 1 to {MostQuestions} questions");
        yield return Unless(Names.AreDistinct(Questions.Select(question => question.Id)), "two questions have the same id");
        yield return Unless(Training is >= 0 and <= 100, "'training' must be from 0 to 100");
        yield return Unless(Repeats is >= 0 and <= 1, "'repeats' must be from 0 to 1");
        yield return Unless(HiddenReferences is >= 0 and <= 1, "'hiddenReferences' must be from 0 to 1");
        yield return Unless(SittingMinutes is > 0 and <= 240, "'sittingMinutes' must be above 0 and at most 240");
        yield return Unless(BreakMinutes is >= 0 and <= 240, "'breakMinutes' must be from 0 to 240");
        yield return Unless(CardSeconds is > 0 and <= MostSeconds, $"'cardSeconds' must be above 0 and at most {MostSeconds}");
        yield return Unless(Shows(Pane.Test) || Shows(Pane.A), "no phase shows the test, nor A and B");
        yield return Unless(Shows(Pane.A) == Shows(Pane.B), "one of A and B is shown without the other");
        yield return Unless(
            ShowsReference || (HiddenReferences == 0 && Pairing == Pairing.Reference),
            "hidden references and pairing by series need a phase that shows the reference, or A and B");
        yield return Unless(!OneCriterion || Criteria.Any(), "'oneCriterion' needs a question with a scale");
        foreach (var (index, phase) in Phases.Index())
            yield return FaultOf(phase) is { } fault ? $"phase {index + 1} {fault}" : null;
        foreach (var question in Questions)
            yield return FaultOf(question) is { } fault ? $"question {Table.Quote(question.Id)} {fault}" : null;
    }

    private string? FaultOf(Phase phase) =>
        Unless(phase.Show.Count is >= 1 and <= 3, "must show 1 to 3 panes")
        ?? Unless(phase.Layout == PaneLayout.Whole || phase.Show.Count == 2, "must show 2 panes in this layout")
        ?? Unless(phase.Seconds is null or (> 0 and <= MostSeconds), $"must last above 0 and at most {MostSeconds} seconds")
        ?? Unless(phase.Seconds is not null || (phase.HasPicture && !phase.Still), "has no moving picture, so it needs 'seconds'")
        ?? Unless(
            phase.Text is null
                || Lettering.CanDraw(phase.Text.Replace("{trial}", "").Replace("{series}", "").Replace("{criterion}", "")),
            $"has text beyond {{trial}}, {{series}}, {{criterion}} and {Lettering.Statement}")
        ?? phase.Ask.Where(id => Questions.All(question => question.Id != id))
            .Select(id => $"asks {Table.Quote(id)}, which is no question's id").FirstOrDefault();

    private string? FaultOf(Question question)
    {
        var hasScale = question.Kind is not (QuestionKind.Preference or QuestionKind.Text);
        return Unless(question.Id.Length > 0, "needs an id")
            ?? Unless(Phases.Any(phase => phase.Ask.Contains(question.Id)), "is asked in no phase")
            ?? Unless(
                question.About == Pane.Test || (question.About is Pane.A or Pane.B or Pane.Reference && Shows(question.About)),
                "must be about the test, or about a reference, A or B that is shown")
            ?? Unless(question.Kind != QuestionKind.Preference || HasHiddenOrder, "needs phases that show A and B")
            ?? Unless(
                !hasScale || (question is { Worst: { } worst, Best: { } best, Least: >= -1000, Most: <= 1000 } && worst != best),
                "needs a 'worst' and a different 'best', from -1000 to 1000")
            ?? Unless(
                question.Kind is not (QuestionKind.Choice or QuestionKind.Artefact)
                    || question.Labels.Count == question.Most - question.Least + 1,
                "needs a label for each whole number from its lowest to its highest")
            ?? Unless(
                Questions.All(other => !Names.Same(other.CriterionName, question.CriterionName)
                    || (other.Kind, other.Worst, other.Best) == (question.Kind, question.Worst, question.Best)),
                "shares its criterion with a question on another scale");
    }
}
