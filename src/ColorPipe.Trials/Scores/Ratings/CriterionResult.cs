namespace ColorPipe.Trials;

/// <summary>The ratings on one question.</summary>
/// <param name="Name">The criterion; empty where the test has one question without a name.</param>
/// <param name="HighIsGood">False where a low rating means the better picture.</param>
/// <param name="Overall">The mean over all stimuli.</param>
/// <param name="Stimuli">The means by stimulus, in the order of the scores.</param>
/// <param name="Conditions">The means by condition; empty where the scores name none.</param>
/// <param name="Clips">The means by clip.</param>
/// <param name="Seats">The means by seat distance, nearest first.</param>
/// <param name="Ranking">The conditions, best first; the stimuli where there are fewer than two conditions.</param>
/// <param name="Model">The ITU-T P.910 model of the ratings as given; null under 3 viewers or 4 stimuli.</param>
public sealed record CriterionResult(
    string Name, bool HighIsGood, MeanScore Overall, IReadOnlyList<MeanScore> Stimuli, IReadOnlyList<MeanScore> Conditions,
    IReadOnlyList<MeanScore> Clips, IReadOnlyList<MeanScore> Seats, IReadOnlyList<RankedScore> Ranking, ViewerModel? Model)
{
    internal static CriterionResult Of(
        List<Score> ratings, ViewerModel? model, List<string> warnings, CancellationToken cancellation)
    {
        var name = ratings[0].Criterion;
        var highIsGood = ratings[0].Scale is not { } scale || scale.Best > scale.Worst;
        var stimuli = Group(ratings, score => score.Stimulus);
        var conditions = Group(ratings, score => score.Condition);
        var seats = Group(ratings.OrderBy(score => score.SeatDistance), score =>
            score.SeatDistance is { } heights ? FormattableString.Invariant($"{heights:0.##} H") : "");
        var ranked = conditions.Count > 1 ? conditions : stimuli;
        if (ranked.Count > RankedScore.MaxRanked)
        {
            warnings.Add(FormattableString.Invariant(
                $"there is no ranking{Stats.For(name)} above {RankedScore.MaxRanked} entries; group the stimuli by condition."));
            ranked = [];
        }

        var clipSets = conditions.Select(condition => condition.Select(score => score.Clip).ToHashSet()).ToList();
        if (clipSets.Exists(clips => !clips.SetEquals(clipSets[0])))
            warnings.Add($"the conditions{Stats.For(name)} were not all rated on the same clips, which may sway their ranking.");
        return new(
            name, highIsGood, MeanScore.Of(name, ratings), Means(stimuli), Means(conditions),
            Means(Group(ratings, score => score.Clip)), Means(seats), RankedScore.Of(ranked, highIsGood, cancellation), model);
    }

    private static List<IGrouping<string, Score>> Group(IEnumerable<Score> ratings, Func<Score, string> name) =>
        [.. ratings.GroupBy(name).Where(group => group.Key.Length > 0)];

    private static List<MeanScore> Means(List<IGrouping<string, Score>> groups) =>
        groups.ConvertAll(group => MeanScore.Of(group.Key, group));
}
