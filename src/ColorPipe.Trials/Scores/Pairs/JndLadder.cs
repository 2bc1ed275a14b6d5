namespace ColorPipe.Trials;

/// <summary>One strength of a defect.</summary>
/// <param name="Condition">Its name.</param>
/// <param name="Strength">Its strength, in the ladder's own unit.</param>
/// <param name="Jnd">Its distance from the first rung, in just-noticeable differences.</param>
/// <param name="IsMeasured">False where every pair that leads to it was too obvious to say how far it lies.</param>
public sealed record JndRung(string Condition, double Strength, double Jnd, bool IsMeasured);

/// <summary>The strength at which a defect reaches a whole number of just-noticeable differences.</summary>
/// <param name="Jnd">1, 2 or 3. The first is the 75 % point.</param>
/// <param name="Strength">NaN where the ladder ends short of it. The interval has no top where the ladder may.</param>
/// <param name="IsChained">
/// True where a pair spans the point from a baseline near the point before; else the model infers it.
/// </param>
public sealed record JndPoint(int Jnd, Estimate Strength, bool IsChained);

/// <summary>The just-noticeable differences of one defect in one clip.</summary>
/// <param name="Clip">The clip.</param>
/// <param name="Defect">The defect.</param>
/// <param name="Viewers">The viewers who voted on it.</param>
/// <param name="Rungs">The conditions, weakest first.</param>
/// <param name="Points">The 1, 2 and 3 JND points.</param>
public sealed record JndLadder(
    string Clip, string Defect, int Viewers, IReadOnlyList<JndRung> Rungs, IReadOnlyList<JndPoint> Points)
{
    internal static List<JndLadder> Of(List<OrderedVote> votes, List<string> warnings, CancellationToken cancellation)
    {
        var ladders = new List<JndLadder>();
        foreach (var group in votes.Where(vote => vote.First.Strength < vote.Second.Strength)
            .GroupBy(vote => (vote.Score.Clip, vote.Score.Criterion)))
        {
            // Two names for one strength, such as blocking-2 and noise-2, are two defects under one question.
            var isMixed = group.Select(vote => vote.Second).Distinct().CountBy(side => side.Strength)
                .Any(count => count.Value > 1);
            foreach (var defect in group.GroupBy(vote => isMixed ? vote.Second.Stem : group.Key.Criterion))
            {
                if (LadderFit.Of(group.Key.Clip, defect.Key, [.. defect], warnings, cancellation) is { } ladder)
                    ladders.Add(ladder);
            }
        }

        return ladders;
    }
}
