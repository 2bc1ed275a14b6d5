using ColorPipe.Trials;
using static ColorPipe.Wording.ResultTable;

namespace ColorPipe.Wording;

/// <summary>The results of a viewing test in words.</summary>
internal static class ScoreText
{
    /// <summary>A warning as a sentence of its own. One that starts with a file's name keeps its case.</summary>
    public static string Sentence(string text) =>
        (text.TakeWhile(letter => letter != ' ').All(char.IsAsciiLetterLower) ? char.ToUpperInvariant(text[0]) + text[1..] : text)
        + (text.EndsWith('.') ? "" : ".");

    public static string Titled(string title, string name) => name.Length == 0 ? title : $"{title}: {name}";

    public static string Joined(params string[] names) => string.Join(", ", names.Where(name => name.Length > 0));

    public static string Short(string name) => name.Length > 24 ? $"{name[..11]}…{name[^12..]}" : name;

    /// <summary>Three significant digits, for a unit that is the user's own.</summary>
    public static string Figure(double value) =>
        Fixed(value, double.IsNormal(value) ? Math.Clamp(2 - (int)Math.Floor(Math.Log10(Math.Abs(value))), 0, 8) : 0);

    public static string WithInterval(Estimate estimate, Func<double, string> spell) =>
        double.IsNaN(estimate.Value) ? "–"
        : (double.IsFinite(estimate.Low), double.IsFinite(estimate.High)) switch
        {
            (true, true) => $"{spell(estimate.Value)} ({spell(estimate.Low)} to {spell(estimate.High)})",
            (true, false) => $"{spell(estimate.Value)} (from {spell(estimate.Low)})",
            (false, true) => $"{spell(estimate.Value)} (up to {spell(estimate.High)})",
            _ => spell(estimate.Value),
        };

    public static string WithInterval(Estimate estimate, int decimals = 2) =>
        WithInterval(estimate, value => Fixed(value, decimals));

    public static string P(double p) => p < 0.001 ? "<0.001" : Fixed(p, 3);

    public static string Doubts(ViewerResult viewer) => string.Join(", ", viewer.Doubts.Select(doubt => doubt switch
    {
        ViewerDoubt.Bt500 => "BT.500",
        ViewerDoubt.HiddenReferences => "hidden references",
        _ => Words.Spell(doubt),
    }));

    public static IEnumerable<(string Label, string Value)> Facts(ScoreAnalysis analysis)
    {
        string Names(Func<ViewerResult, bool> test) =>
            string.Join(", ", analysis.Viewers.Where(test).Select(viewer => viewer.Subject).DefaultIfEmpty("none"));
        yield return ("Viewers", $"{analysis.Viewers.Count}");
        yield return ("Scores", $"{analysis.Viewers.Sum(viewer => viewer.Scores)}");
        yield return ("In doubt", Names(viewer => viewer.Doubts.Count > 0));
        yield return ("Left out", Names(viewer => viewer.IsExcluded));
        if (analysis.Normalisation != Normalisation.None)
            yield return ("Normalised by", Words.Spell(analysis.Normalisation));
    }

    /// <summary>The main finding on each question and ladder.</summary>
    public static IEnumerable<string> Findings(ScoreAnalysis analysis)
    {
        foreach (var criterion in analysis.Criteria)
        {
            var lead = criterion.Name.Length == 0 ? "" : $"On {criterion.Name}, ";
            yield return criterion.Ranking switch
            {
                [var best, _, ..] all when best.BetterThan.Count == all.Count - 1 =>
                    $"{lead}‘{best.Name}’ is significantly better than "
                    + (all.Count == 2 ? $"‘{all[1].Name}’." : "all the others."),
                [{ BetterThan: [] } best, _, ..] =>
                    $"{lead}‘{best.Name}’ has the best mean, but is not significantly better than any other.",
                [var best, _, ..] all =>
                    $"{lead}‘{best.Name}’ has the best mean, "
                    + $"significantly better than {best.BetterThan.Count} of the other {all.Count - 1}.",
                _ => Sentence($"{lead}the mean score is {Fixed(criterion.Overall.Mean)}"),
            };
        }

        foreach (var ladder in analysis.Ladders)
        {
            var name = Joined(ladder.Clip, ladder.Defect) is { Length: > 0 } joined ? joined : "the ladder";
            yield return double.IsNaN(ladder.Points[0].Strength.Value)
                ? $"In {name}, no strength reaches 1 JND."
                : $"In {name}, 75 % of viewers prefer ‘{ladder.Rungs[0].Condition}’ at a strength of "
                    + $"{WithInterval(ladder.Points[0].Strength, Figure)}.";
        }
    }
}
