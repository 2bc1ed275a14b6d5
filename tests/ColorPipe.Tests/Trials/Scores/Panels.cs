using ColorPipe.Trials;

namespace ColorPipe.Tests;

/// <summary>Simulated scores.</summary>
internal static class Panels
{
    /// <summary>A row for each stimulus s0, s1..., and a column for each viewer v0, v1... NaN is no rating.</summary>
    public static List<Score> Ratings(params double[][] rows) =>
    [
        .. from row in rows.Index()
           from cell in row.Item.Index()
           where !double.IsNaN(cell.Item)
           select new Score($"v{cell.Index}", $"s{row.Index}") { Value = cell.Item },
    ];

    public static List<Score> Ratings(int stimuli, int viewers, Func<int, int, double> rating) =>
        Ratings([.. Enumerable.Range(0, stimuli).Select(j => Enumerable.Range(0, viewers).Select(i => rating(j, i)).ToArray())]);

    /// <summary>Votes between two rungs, with the weaker shown as A to every other viewer.</summary>
    public static IEnumerable<Score> Votes(int weaker, int stronger, int viewers, Func<int, bool?> prefersWeaker) =>
        Enumerable.Range(0, viewers).Select(i => new Score($"v{i}", $"{weaker}:{stronger}")
        {
            Pair = new($"rung-{(i % 2 == 0 ? weaker : stronger)}", $"rung-{(i % 2 == 0 ? stronger : weaker)}",
                prefersWeaker(i) is not { } answer ? Preference.None : answer == (i % 2 == 0) ? Preference.A : Preference.B),
        });

    public static string Sample(string name) => Path.Combine(Needs.Repository, "docs", "samples", $"simulated-{name}.csv");

    public static IEnumerable<string> With(this ScoreAnalysis analysis, ViewerDoubt doubt) =>
        analysis.Viewers.Where(viewer => viewer.Doubts.Contains(doubt)).Select(viewer => viewer.Subject);

    public static void Near(IEnumerable<double> expected, IEnumerable<double> actual, double tolerance = 1e-6) =>
        Assert.Equal(expected, actual, (a, b) => Math.Abs(a - b) <= tolerance);

    public static void Warns(this IEnumerable<string> warnings, string words) =>
        Assert.Contains(warnings, warning => warning.Contains(words, StringComparison.Ordinal));
}
