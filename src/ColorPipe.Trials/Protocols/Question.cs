namespace ColorPipe.Trials;

internal enum QuestionKind
{
    /// <summary>One label for each whole number of the scale.</summary>
    Choice,

    /// <summary>Any whole number of the scale, with the labels on equal bands.</summary>
    Slider,

    /// <summary>A, B or neither.</summary>
    Preference,

    /// <summary>An optional choice on how one artefact weighed.</summary>
    Artefact,

    /// <summary>Optional free text.</summary>
    Text,
}

/// <summary>One answer that can be picked, as it is stored and as it is shown.</summary>
internal sealed record Choice(string Value, string Label);

internal sealed record Question
{
    public const int LongestComment = 4000;

    private static readonly Choice[] Preferences =
        [new("a", "A is better"), new("b", "B is better"), new("none", "No preference")];

    public required string Id { get; init; }

    public required QuestionKind Kind { get; init; }

    public required string Text { get; init; }

    /// <summary>A fuller wording, or what the labels mean.</summary>
    public string? Help { get; init; }

    /// <summary>The name under which the answers are analysed, where it is not the id.</summary>
    public string? Criterion { get; init; }

    /// <summary>The picture that is rated: the test, the reference, A or B.</summary>
    public Pane About { get; init; } = Pane.Test;

    public int? Worst { get; init; }

    public int? Best { get; init; }

    /// <summary>From the lowest number to the highest.</summary>
    public IReadOnlyList<string> Labels { get; init; } = [];

    internal string CriterionName => Criterion ?? Id;

    internal bool IsOptional => Kind is QuestionKind.Artefact or QuestionKind.Text;

    internal int Least => Math.Min(Worst ?? 0, Best ?? 0);

    internal int Most => Math.Max(Worst ?? 0, Best ?? 0);

    internal IReadOnlyList<Choice> Choices => Kind switch
    {
        QuestionKind.Preference => Preferences,
        QuestionKind.Choice or QuestionKind.Artefact => [.. Labels.Select((label, i) => new Choice(Spell(Least + i), label))],
        _ => [],
    };

    /// <summary>What an answer may be, for messages.</summary>
    internal string Expected => Kind switch
    {
        QuestionKind.Preference => "A, B or none",
        QuestionKind.Text => $"text of at most {LongestComment} characters",
        _ => $"a {(Kind == QuestionKind.Slider ? "" : "whole ")}number from {Spell(Least)} to {Spell(Most)}",
    };

    /// <summary>An answer, typed as a value or as its label, in the form that is stored; null where it is not one.</summary>
    internal string? Accept(string answer)
    {
        if (Kind == QuestionKind.Text)
            return answer.Length <= LongestComment ? answer : null;
        if (DecimalMarks.TryParse(answer, out var number) && Kind != QuestionKind.Preference)
            return number >= Least && number <= Most && (Kind == QuestionKind.Slider || number % 1 == 0) ? Spell(number) : null;
        return Choices.FirstOrDefault(choice => Names.Same(choice.Value, answer) || Names.Same(choice.Label, answer))?.Value;
    }

    // Adding zero turns -0 into 0.
    private static string Spell(double number) => (number + 0.0).ToString(CultureInfo.InvariantCulture);
}
