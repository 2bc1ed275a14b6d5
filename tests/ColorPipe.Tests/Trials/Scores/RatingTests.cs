using ColorPipe.Simulation;
using ColorPipe.Trials;
using static ColorPipe.Tests.Panels;

namespace ColorPipe.Tests;

/// <summary>Expected figures are SciPy's.</summary>
public class RatingTests
{
    private const double None = double.NaN;
    private static readonly List<Score> Small = Ratings([5, 4, 5, 4, 5, 5], [4, 4, 5, 3, 5, 4], [2, 3, 3, 1, 3, 2]);

    [Fact]
    public void A_mean_has_both_intervals_and_a_small_panel_is_warned_of()
    {
        var analysis = ScoreAnalysis.Of(Small);
        var mean = analysis.Criteria[0].Stimuli[1];
        Near([4.1666667, 0.7527727, 0.6023436, 0.7899865], [mean.Mean, mean.Deviation, mean.Interval, mean.StudentInterval]);
        analysis.Warnings.Warns("panel of 6 is too small");
    }

    [Fact]
    public void The_ranking_uses_paired_tests_with_Holms_adjustment()
    {
        var ranking = ScoreAnalysis.Of(Small).Criteria[0].Ranking;
        Assert.Equal([1, 1, 3], ranking.Select(place => place.Rank));
        Near([0.0755868, 3 * 0.0001080522], ranking.Take(2).Select(place => place.PAgainstNext));
        Assert.Equal(["s2"], ranking[0].BetterThan);
    }

    [Fact]
    public void A_scale_of_differences_ranks_the_lowest_first()
    {
        var best = ScoreAnalysis.Of(Small.Select(score => score with { Scale = new(5, 1) })).Criteria[0].Ranking[0];
        Assert.Equal(("s2", 2), (best.Name, best.BetterThan.Count));
    }

    [Fact]
    public void Separate_panels_are_compared_by_Welchs_test() => Assert.Equal(
        0.0333721, ScoreAnalysis.Of(Ratings([5, 4, 5, 3], [None, None, None, None, 2, 3, 1, 2, 4]))
            .Criteria[0].Ranking[0].PAgainstNext, 1e-6);

    [Fact]
    public void Two_viewers_who_agree_prove_nothing() =>
        Assert.Equal(0.5, ScoreAnalysis.Of(Ratings([5, 4], [4, 3])).Criteria[0].Ranking[0].PAgainstNext, 1e-12);

    [Fact]
    public void Each_normalisation_gives_its_own_figures()
    {
        static IReadOnlyList<MeanScore> Means(Normalisation method) =>
            ScoreAnalysis.Of(Small, new() { Normalise = method }).Criteria[0].Stimuli;
        Near([0.7251109, 0.3977841, -1.1228950], Means(Normalisation.ZScore).Select(mean => mean.Mean));
        Near([4.1256014, 3.7982746, 2.2775955], Means(Normalisation.Deviation).Select(mean => mean.Mean));
        Near([0.4430534, 0.1721326, 0.3896817], Means(Normalisation.Bias).Select(mean => mean.Deviation));
    }

    [Fact]
    public void A_viewer_who_never_varies_is_left_out_of_z_scores()
    {
        var analysis = ScoreAnalysis.Of(Ratings([5, 4, 3], [1, 2, 3]), new() { Normalise = Normalisation.ZScore });
        Assert.Equal(Math.Sqrt(0.5), analysis.Criteria[0].Stimuli[0].Mean, 1e-12);
        analysis.Warnings.Warns("'v2' never vary");
    }

    [Fact]
    public void Training_and_hidden_references_do_not_count_and_a_repeat_is_not_another_viewer()
    {
        var stimuli = ScoreAnalysis.Of([
            .. Ratings([[4, 2]]), new("v0", "s0") { Value = 2, Role = ScoreRole.Repeat },
            new("v0", "s0") { Value = 1, Role = ScoreRole.Training },
            new("v0", "ref") { Value = 5, Role = ScoreRole.HiddenReference },
        ]).Criteria[0].Stimuli;
        Assert.Equal((2, 3, 2.5), (Assert.Single(stimuli).Viewers, stimuli[0].Ratings, stimuli[0].Mean));
    }

    [Fact]
    public void Conditions_clips_seats_and_criteria_are_kept_apart()
    {
        var criteria = ScoreAnalysis.Of(
            from viewer in Enumerable.Range(0, 2)
            from clip in Enumerable.Range(0, 2)
            from look in Enumerable.Range(0, 2)
            from question in Enumerable.Range(0, 2)
            select new Score($"v{viewer}", $"{clip}/{look}")
            {
                Clip = $"{clip}",
                Condition = $"{look}",
                Criterion = $"{question}",
                SeatDistance = 3 - viewer,
                Value = viewer + 2 * clip + 4 * look + 8 * question,
            }).Criteria;
        Near([3.5, 11.5], criteria.Select(criterion => criterion.Overall.Mean));
        Near([1.5, 5.5, 2.5, 4.5, 4, 3], new[] { criteria[0].Conditions, criteria[0].Clips, criteria[0].Seats }
            .SelectMany(means => means).Select(mean => mean.Mean));
    }

    [Fact]
    public void Ticks_are_counted_once_a_viewer_and_remarks_alone_are_kept()
    {
        var tick = new Score("v0", "s0") { Artefacts = ["noise"], Comment = "grainy" };
        var analysis = ScoreAnalysis.Of([tick, tick with { Comment = "" }, new("v1", "s0") { Comment = "fine" }]);
        Assert.Equal(new("s0", "noise", 1, 2), Assert.Single(analysis.Artefacts));
        Assert.Equal(["grainy", "fine"], analysis.Comments.Select(comment => comment.Text));
    }

    [Fact]
    public void Equal_conditions_are_seldom_told_apart()
    {
        var random = new Random(2);
        Assert.InRange(Enumerable.Range(0, 200).Count(_ => ScoreAnalysis.Of(Ratings(3, 8, (_, i) => i + random.NextNormal()))
            .Criteria[0].Ranking[^1].Rank > 1), 1, 18);
    }
}
