using System.Text.RegularExpressions;

namespace ColorPipe.Trials;

/// <summary>A vote with the weaker defect first, whichever was shown as A.</summary>
/// <param name="Score">The vote as it was given.</param>
/// <param name="First">The weaker condition; the first by name where the two are as strong.</param>
/// <param name="Second">The other.</param>
/// <param name="ForFirst">1 where the first was preferred, 0 where the second was, and ½ for no preference.</param>
internal sealed partial record OrderedVote(Score Score, OrderedVote.Side First, OrderedVote.Side Second, double ForFirst)
{
    /// <summary>The votes between two different conditions that count.</summary>
    public static List<OrderedVote> Of(IEnumerable<Score> scores) =>
    [
        .. from score in scores
           let pair = score.Pair
           where pair is not null && pair.A != pair.B && score.Role != ScoreRole.HiddenReference
           let a = new Side(pair.A, pair.StrengthA ?? NumberAtEnd(pair.A))
           let b = new Side(pair.B, pair.StrengthB ?? NumberAtEnd(pair.B))
           let forA = pair.Preferred switch { Preference.A => 1, Preference.B => 0, _ => 0.5 }
           select (a.Strength == b.Strength ? string.CompareOrdinal(a.Condition, b.Condition) < 0 : a.Strength < b.Strength)
               ? new OrderedVote(score, a, b, forA)
               : new OrderedVote(score, b, a, 1 - forA),
    ];

    /// <summary>The preferred condition; null for no preference.</summary>
    public static string? Chosen(PairVote pair) =>
        pair.Preferred switch { Preference.A => pair.A, Preference.B => pair.B, _ => null };

    /// <summary>The name by which a clip's condition is known as a stimulus.</summary>
    public static string StimulusName(string clip, string condition) =>
        clip.Length == 0 || condition.Length == 0 ? clip + condition : $"{clip}/{condition}";

    /// <summary>Each viewer's mean vote: a repeat does not count twice.</summary>
    public static Dictionary<string, double> ByViewer(IEnumerable<OrderedVote> votes) =>
        votes.GroupBy(vote => vote.Score.Subject).ToDictionary(own => own.Key, own => own.Average(vote => vote.ForFirst));

    private static double NumberAtEnd(string name) =>
        LastNumber().Match(name) is { Success: true } match ? double.Parse(match.Value, CultureInfo.InvariantCulture) : 0;

    [GeneratedRegex(@"([0-9]{1,12}\.)?[0-9]{1,12}$", RegexOptions.RightToLeft)]
    private static partial Regex LastNumber();

    internal readonly record struct Side(string Condition, double Strength)
    {
        /// <summary>The name without its number: "blocking" for "blocking-3".</summary>
        public string Stem => LastNumber().Replace(Condition, "").TrimEnd(' ', '-', '_', '/');
    }
}
