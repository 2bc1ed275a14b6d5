namespace ColorPipe.Trials;

/// <summary>The part that a presentation plays in a viewing test.</summary>
public enum ScoreRole
{
    /// <summary>A presentation that counts.</summary>
    Test,

    /// <summary>Practice. It is left out of every figure.</summary>
    Training,

    /// <summary>A second showing, with the stimulus name of the first. It measures the viewer's consistency.</summary>
    Repeat,

    /// <summary>The reference against itself, unannounced. It finds viewers who see differences that are not there.</summary>
    HiddenReference,
}

/// <summary>The answer to "which is better?".</summary>
public enum Preference
{
    /// <summary>No preference.</summary>
    None,

    /// <summary>A is better.</summary>
    A,

    /// <summary>B is better.</summary>
    B,
}

/// <summary>A vote between two conditions of one clip.</summary>
/// <param name="A">The condition shown as A. The unimpaired clip is a condition too, such as "reference".</param>
/// <param name="B">The condition shown as B. In a hidden reference it is the same as <paramref name="A"/>.</param>
/// <param name="Preferred">The answer.</param>
public sealed record PairVote(string A, string B, Preference Preferred)
{
    /// <summary>
    /// The strength of the defect in A: 0 for the reference, and rising along a ladder, in any unit. Where it is null, the number
    /// that ends the condition's name is taken ("blocking-3" is 3), and 0 for a name without one.
    /// </summary>
    public double? StrengthA { get; init; }

    /// <summary>The strength of the defect in B, as <see cref="StrengthA"/>.</summary>
    public double? StrengthB { get; init; }
}

/// <summary>A rating scale, by its two ends: (0, 100) for a quality slider, (3, 0) where 0 means "the same".</summary>
/// <param name="Worst">The value for the worst picture, or the largest difference.</param>
/// <param name="Best">The value for the best picture, or no difference: the right answer to a hidden reference.</param>
public readonly record struct ScoreScale(double Worst, double Best);

/// <summary>
/// One viewer's answer to one question about one stimulus. It holds a <see cref="Value"/>, a <see cref="Pair"/>, or only remarks.
/// A presentation with several questions gives a score for each question, and one that rates two looks gives them for each look.
/// </summary>
/// <param name="Subject">The viewer's name or code.</param>
/// <param name="Stimulus">
/// What was judged, such as "harbour/look-a". It is the same for every viewer, question and repeat, whichever side or order it
/// was shown in, and no two pairs of clip and condition share it.
/// </param>
public sealed record Score(string Subject, string Stimulus)
{
    /// <summary>The source clip or still; empty where it is not known.</summary>
    public string Clip { get; init; } = "";

    /// <summary>The treatment under test, such as a look or a bit rate; empty where it is not known, and for a pair.</summary>
    public string Condition { get; init; } = "";

    /// <summary>
    /// The question's short name, such as "hue"; it may be empty where there is one question. For a <see cref="Pair"/> it is the
    /// defect, such as "blocking": the pairs of one clip and criterion make one ladder.
    /// </summary>
    public string Criterion { get; init; } = "";

    /// <summary>The rating as the viewer gave it; null for a pair, and for remarks alone.</summary>
    public double? Value { get; init; }

    /// <summary>The scale of <see cref="Value"/>, the same throughout a criterion. Where it is null, high is good.</summary>
    public ScoreScale? Scale { get; init; }

    /// <summary>The A, B or no-preference vote; null for a rating.</summary>
    public PairVote? Pair { get; init; }

    /// <summary>
    /// Whether this is a test, training, a repeat or a hidden reference. A repeated hidden reference is the last.
    /// </summary>
    public ScoreRole Role { get; init; }

    /// <summary>The viewer's distance from the screen, in picture heights.</summary>
    public double? SeatDistance { get; init; }

    /// <summary>False where the viewer failed the acuity or colour-vision screening; null where it is not recorded.</summary>
    public bool? PassedVisionScreening { get; init; }

    /// <summary>The artefacts ticked, by name. Give a presentation's ticks on only one of its scores.</summary>
    public IReadOnlyList<string> Artefacts { get; init; } = [];

    /// <summary>Free text; empty where there is none. Give a presentation's comment on only one of its scores.</summary>
    public string Comment { get; init; } = "";

    /// <summary>The path of the clip shown, if there is one. It matches the stimulus to the "test" of a comparison.</summary>
    public string? File { get; init; }
}
