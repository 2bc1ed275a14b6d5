using MathNet.Numerics.Distributions;

namespace ColorPipe.Trials;

/// <summary>A reason to doubt a viewer's answers.</summary>
public enum ViewerDoubt
{
    /// <summary>Rejected by ITU-R BT.500 screening.</summary>
    Bt500,

    /// <summary>Far noisier than the panel: in the ITU-T P.910 model, or in choosing the less impaired of a pair.</summary>
    Erratic,

    /// <summary>Fewer than half of three or more repeated ratings agree.</summary>
    Repeats,

    /// <summary>Saw a difference in more than half of two or more rated hidden references.</summary>
    HiddenReferences,

    /// <summary>Failed the vision screening.</summary>
    Vision,
}

/// <summary>How often a viewer passed a check.</summary>
/// <param name="Passed">The times passed.</param>
/// <param name="Of">The times checked.</param>
public readonly record struct CheckCount(int Passed, int Of);

/// <summary>The checks on one viewer, made against the whole panel.</summary>
/// <param name="Subject">The viewer.</param>
/// <param name="SeatDistance">In picture heights, where it is known.</param>
/// <param name="Scores">The viewer's scores outside training.</param>
/// <param name="Above">BT.500's P: ratings far above the panel's.</param>
/// <param name="Below">BT.500's Q: ratings far below it.</param>
/// <param name="Repeats">Repeats that agree with the first answer.</param>
/// <param name="HiddenReferences">Hidden references in which no difference was seen.</param>
/// <param name="Doubts">The checks that the viewer failed.</param>
/// <param name="IsExcluded">True where the viewer is left out of the results.</param>
public sealed record ViewerResult(
    string Subject, double? SeatDistance, int Scores, int Above, int Below, CheckCount Repeats, CheckCount HiddenReferences,
    IReadOnlyList<ViewerDoubt> Doubts, bool IsExcluded);

/// <summary>Checks each viewer once, against the whole panel: screening again after leaving some out would never end.</summary>
internal static class ViewerScreening
{
    // A viewer is suspect who is right less often than this, and significantly less often than the others are.
    private const double LeastRight = 0.65, Significant = 0.05;

    public static List<ViewerResult> Screen(
        List<Score> scores, IEnumerable<ViewerModel> models, AnalysisOptions options, List<string> warnings)
    {
        var ratings = scores.Where(score => score.Value is not null).ToList();
        var ranges = ratings.GroupBy(score => score.Criterion)
            .ToDictionary(group => group.Key, group => RatingRange.Of([.. group]));
        var outliers = Bt500Screening.Count(ratings.Where(score => score.Role != ScoreRole.HiddenReference));
        var erratic = models.SelectMany(model => model.Erratic()).Concat(Guessers(scores)).ToHashSet();

        var viewers = scores.GroupBy(score => score.Subject).Select(own =>
        {
            var repeats = Repeats(own, ranges);
            var hidden = HiddenReferences(own, ranges);
            var counts = outliers.GetValueOrDefault(own.Key);

            // Near the threshold a careful viewer's A/B votes differ too, so only ratings count against anyone.
            (ViewerDoubt Doubt, bool Holds)[] checks =
            [
                (ViewerDoubt.Bt500, counts.IsRejected),
                (ViewerDoubt.Erratic, erratic.Contains(own.Key)),
                (ViewerDoubt.Repeats, MostlyFails(repeats, least: 3)),
                (ViewerDoubt.HiddenReferences, MostlyFails(hidden, least: 2)),
                (ViewerDoubt.Vision, own.Any(score => score.PassedVisionScreening == false)),
            ];
            var doubts = checks.Where(check => check.Holds).Select(check => check.Doubt).ToList();
            var isExcluded = options.Without.Contains(own.Key) || (options.Exclude == ViewerExclusion.Bt500 && counts.IsRejected)
                || (options.Exclude == ViewerExclusion.Doubtful && doubts.Count > 0);
            return new ViewerResult(
                own.Key, own.Select(score => score.SeatDistance).FirstOrDefault(seat => seat is not null), own.Count(),
                counts.Above, counts.Below, Count(repeats), Count(hidden), doubts, isExcluded);
        }).ToList();

        var counted = viewers.Where(viewer => viewer is { Doubts.Count: > 0, IsExcluded: false })
            .Select(viewer => viewer.Subject);
        if (counted.Any())
            warnings.Add($"in doubt but still counted: {Stats.List(counted)}; {TrialSettings.ExcludeDoubtful} leaves them out.");
        return viewers;
    }

    private static CheckCount Count(List<Check> checks) => new(checks.Count(check => check.Passed), checks.Count);

    private static bool MostlyFails(List<Check> checks, int least) =>
        Count(checks.FindAll(check => check.IsRating)) is var count && count.Of >= least && 2 * count.Passed < count.Of;

    private static List<Check> Repeats(IEnumerable<Score> own, Dictionary<string, RatingRange> ranges) =>
    [
        .. from score in own
           where score.Role != ScoreRole.HiddenReference && (score.Value is not null || score.Pair is not null)
           group score by (score.Criterion, score.Clip, score.Stimulus, IsRating: score.Value is not null) into showings
           let first = showings.First()
           from again in showings.Skip(1)
           select new Check(showings.Key.IsRating, showings.Key.IsRating
               ? ranges[again.Criterion].Agree(first.Value!.Value, again.Value!.Value)
               : OrderedVote.Chosen(first.Pair!) == OrderedVote.Chosen(again.Pair!)),
    ];

    private static List<Check> HiddenReferences(IEnumerable<Score> own, Dictionary<string, RatingRange> ranges) =>
    [
        .. from score in own
           where score.Pair is { } pair ? pair.A == pair.B : score is { Role: ScoreRole.HiddenReference, Value: not null }
           select score.Value is { } value
               ? new Check(true, ranges[score.Criterion].Agree(value, ranges[score.Criterion].Best))
               : new Check(false, score.Pair!.Preferred == Preference.None),
    ];

    /// <summary>
    /// Viewers who pick the less impaired picture hardly more than by chance, where the rest of the panel can tell.
    /// </summary>
    private static IEnumerable<string> Guessers(List<Score> scores)
    {
        var viewers = OrderedVote.Of(scores.Where(score => score.Pair is { Preferred: not Preference.None }))
            .Where(vote => vote.First.Strength < vote.Second.Strength).GroupBy(vote => vote.Score.Subject)
            .Select(own => (Subject: own.Key, Right: own.Count(vote => vote.ForFirst == 1), Votes: own.Count())).ToList();
        var right = viewers.Sum(viewer => viewer.Right);
        var votes = viewers.Sum(viewer => viewer.Votes);
        return from viewer in viewers
               where viewers.Count >= 3 && viewer.Right < LeastRight * viewer.Votes
               let others = (right - viewer.Right + 0.5) / (votes - viewer.Votes + 1)
               where Binomial.CDF(others, viewer.Votes, viewer.Right) < Significant / viewers.Count
               select viewer.Subject;
    }

    private readonly record struct Check(bool IsRating, bool Passed);
}
