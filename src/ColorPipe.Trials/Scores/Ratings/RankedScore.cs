using MathNet.Numerics.Statistics;

namespace ColorPipe.Trials;

/// <summary>A place in a ranking. Differences are tested at 5 %, with Holm's adjustment over all pairs.</summary>
/// <param name="Name">The condition or stimulus.</param>
/// <param name="Mean">Its mean score.</param>
/// <param name="Rank">One more than the number that are significantly better, so that a tie shares a rank.</param>
/// <param name="PAgainstNext">The adjusted p-value of the difference from the next in order; NaN for the last.</param>
/// <param name="BetterThan">Those that it is significantly better than.</param>
public sealed record RankedScore(string Name, double Mean, int Rank, double PAgainstNext, IReadOnlyList<string> BetterThan)
{
    internal const int MaxRanked = 500;
    private const double Level = 0.05;

    internal static List<RankedScore> Of(List<IGrouping<string, Score>> groups, bool highIsGood, CancellationToken cancellation)
    {
        var entries = groups.Select(group => (Name: group.Key, Viewers: MeanScore.ByViewer(group)))
            .Select(entry => (entry.Name, entry.Viewers, Mean: entry.Viewers.Values.Average()))
            .OrderBy(entry => highIsGood ? -entry.Mean : entry.Mean).ToArray();
        var pairs = new List<(int Upper, int Lower)>();
        var pValues = new List<double>();
        for (var upper = 0; upper < entries.Length; upper++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (var lower = upper + 1; lower < entries.Length; lower++)
            {
                var (p, difference) = Test(entries[upper].Viewers, entries[lower].Viewers);

                // With ratings missing, the viewers in common may put the two in the other order.
                pairs.Add((upper, lower));
                pValues.Add(difference > 0 == highIsGood ? p : 1);
            }
        }

        var tests = pairs.Zip(Stats.Holm(pValues), (pair, p) => (pair.Upper, pair.Lower, P: p)).ToList();
        var below = tests.ToLookup(test => test.Upper);
        var beaten = tests.Where(test => test.P < Level).ToLookup(test => test.Lower);
        return [.. entries.Select((entry, i) => new RankedScore(
            entry.Name, entry.Mean, 1 + beaten[i].Count(), below[i].Select(test => test.P).FirstOrDefault(double.NaN),
            [.. below[i].Where(test => test.P < Level).Select(test => entries[test.Lower].Name)]))];
    }

    /// <summary>The paired t test where most viewers rated both, and Welch's where they did not.</summary>
    private static (double P, double Difference) Test(Dictionary<string, double> first, Dictionary<string, double> second)
    {
        if (first.Count < 2 || second.Count < 2)
            return (1, 0);
        var differences = first.Where(viewer => second.ContainsKey(viewer.Key))
            .Select(viewer => Math.Round(viewer.Value - second[viewer.Key], 12)).ToArray();
        var fewest = Math.Min(first.Count, second.Count);
        if (differences.Length > Math.Max(1, fewest / 2))
        {
            var error = Stats.Deviation(differences) / Math.Sqrt(differences.Length);
            return Test(differences.Average(), error, differences.Length - 1, differences.Length);
        }

        var (a, b) = (first.Values.Variance() / first.Count, second.Values.Variance() / second.Count);
        var freedom = (a + b) * (a + b) / (a * a / (first.Count - 1) + b * b / (second.Count - 1));
        return Test(first.Values.Average() - second.Values.Average(), Math.Sqrt(a + b), freedom, fewest);
    }

    // Where every viewer differs by the same amount t is infinite, however few they are; the sign test still holds.
    private static (double P, double Difference) Test(double difference, double error, double freedom, int viewers) =>
        (error > 0 ? Stats.TwoSidedP(difference / error, freedom) : Stats.SignTest(difference == 0 ? 0 : viewers, 0), difference);
}
