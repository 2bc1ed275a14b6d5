namespace ColorPipe.Trials;

/// <summary>The votes between two conditions of one clip.</summary>
/// <param name="Clip">The clip.</param>
/// <param name="Criterion">The defect or question.</param>
/// <param name="First">The condition with the weaker defect.</param>
/// <param name="Second">The other.</param>
/// <param name="Viewers">The viewers who voted.</param>
/// <param name="ForFirst">The votes for the first.</param>
/// <param name="ForSecond">The votes for the second.</param>
/// <param name="NoPreference">The votes for neither.</param>
/// <param name="Share">The share of viewers for the first, with no preference as half a vote, and Wilson's interval.</param>
/// <param name="P">The two-sided sign test on the viewers who have a preference.</param>
public sealed record PairResult(
    string Clip, string Criterion, string First, string Second, int Viewers, int ForFirst, int ForSecond, int NoPreference,
    Estimate Share, double P)
{
    internal static List<PairResult> Of(List<OrderedVote> votes) =>
    [
        .. from vote in votes
           group vote by (vote.Score.Clip, vote.Score.Criterion) into clip
           from pair in clip.GroupBy(vote => (vote.First, vote.Second))
               .OrderBy(pair => pair.Key.First.Strength).ThenBy(pair => pair.Key.Second.Strength)
           let viewers = OrderedVote.ByViewer(pair).Values
           select new PairResult(
               clip.Key.Clip, clip.Key.Criterion, pair.Key.First.Condition, pair.Key.Second.Condition, viewers.Count,
               pair.Count(vote => vote.ForFirst == 1), pair.Count(vote => vote.ForFirst == 0),
               pair.Count(vote => vote.ForFirst == 0.5), Stats.Share(viewers.Average(), viewers.Count),
               Stats.SignTest(viewers.Count(share => share > 0.5), viewers.Count(share => share < 0.5))),
    ];
}
