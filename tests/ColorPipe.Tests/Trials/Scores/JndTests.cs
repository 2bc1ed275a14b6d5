using ColorPipe.Simulation;
using ColorPipe.Trials;
using static ColorPipe.Tests.Panels;

namespace ColorPipe.Tests;

public class JndTests
{
    [Fact]
    public void Steps_that_each_split_the_viewers_75_to_25_are_the_JND_points()
    {
        var ladder = Ladder(400, (0, 3, 300), (3, 7, 300), (7, 12, 300), (12, 20, 300));
        Near([3, 7, 12], ladder.Points.Select(point => point.Strength.Value), 0.05);
        Assert.All(ladder.Points, point => Assert.True(point.IsChained && point.Strength.Low < point.Strength.High));
    }

    [Fact]
    public void The_scale_is_the_optimum_that_SciPy_finds() => Near(
        [0, 0.453344, 1.135826, 1.955167, 2.698052, 3.182454],
        Ladder(40, (0, 1, 24), (0, 2, 31), (0, 3, 37), (1, 3, 33), (2, 4, 34), (3, 5, 32), (4, 5, 25))
            .Rungs.Select(rung => rung.Jnd), 1e-4);

    [Fact]
    public void No_preference_is_half_a_vote()
    {
        var pair = Assert.Single(ScoreAnalysis.Of(Votes(0, 1, 20, i => i < 13 ? true : i < 16 ? false : null)).Pairs);
        Assert.Equal((13, 3, 4), (pair.ForFirst, pair.ForSecond, pair.NoPreference));
        Near([0.75, 0.53130, 0.88814, 0.02127], [pair.Share.Value, pair.Share.Low, pair.Share.High, pair.P], 1e-5);
    }

    [Fact]
    public void Votes_against_the_reference_alone_only_infer_the_later_points() =>
        Assert.Equal([true, false, false],
            Ladder(40, (0, 1, 24), (0, 2, 32), (0, 3, 38), (0, 4, 40)).Points.Select(point => point.IsChained));

    [Fact]
    public void A_point_beyond_the_ladder_is_not_extrapolated()
    {
        var analysis = Analyse(20, (0, 1, 12), (0, 2, 17));
        Assert.Equal([false, true, true], analysis.Ladders[0].Points.Select(point => double.IsNaN(point.Strength.Value)));
        analysis.Warnings.Warns("add stronger rungs");
    }

    [Fact]
    public void A_panel_that_votes_as_one_places_the_point_only_between_two_rungs()
    {
        var point = ScoreAnalysis.Of([.. Votes(0, 1, 10, _ => null), .. Votes(0, 2, 10, _ => true)]).Ladders[0].Points[0];
        Assert.Equal((1, 2), (point.Strength.Low, point.Strength.High));
    }

    [Fact]
    public void Ladders_that_are_broken_or_upside_down_are_named()
    {
        Analyse(20, (0, 1, 15), (2, 3, 15)).Warnings.Warns("leaves out 'rung-2', 'rung-3'");
        Analyse(20, (0, 1, 5), (0, 2, 1)).Warnings.Warns("prefer the higher strengths");
    }

    [Fact]
    public void Two_defects_under_one_question_make_two_ladders()
    {
        static IEnumerable<Score> Defect(string name) =>
            Enumerable.Range(0, 8).Select(
                i => new Score($"v{i}", name) { Pair = new("reference", $"{name}-1", i > 0 ? Preference.A : Preference.B) });
        Assert.Equal(["blocking", "noise"],
            ScoreAnalysis.Of([.. Defect("blocking"), .. Defect("noise")]).Ladders.Select(ladder => ladder.Defect));
    }

    [Fact]
    public void A_viewer_who_guesses_is_singled_out() => Assert.Equal(
        ["v3"],
        ScoreAnalysis.Of(Enumerable.Range(0, 20).SelectMany(k => Votes(k, k + 1, 8, i => i == 3 ? k % 2 == 0 : (k + i) % 10 > 0)))
            .With(ViewerDoubt.Erratic));

    [Fact]
    public void The_intervals_hold_the_true_points_of_simulated_panels()
    {
        var random = new Random(5);
        var points = Enumerable.Range(0, 20).SelectMany(_ => ScoreAnalysis.Of(
            from weaker in new[] { 0, 2, 4, 6 }
            from gap in new[] { 2, 4 }
            from vote in Votes(weaker, weaker + gap, 16, _ => random.NextNormal() < 0.6745 * gap / 2.5)
            select vote).Ladders[0].Points).ToList();
        Assert.InRange(
            points.Count(point => point.Strength.Low <= 2.5 * point.Jnd && 2.5 * point.Jnd <= point.Strength.High), 51, 60);
    }

    [Fact]
    public void A_metric_is_read_off_at_each_point()
    {
        var readings = Enumerable.Range(0, 6).Select(k => new MetricValue($"rung-{k}", "psnr", 50 - 4 * k));
        var options = new AnalysisOptions { Metrics = [.. readings] };
        var metric = ScoreAnalysis.Of(Enumerable.Range(0, 5).SelectMany(k => Votes(k, k + 1, 200, i => i < 150)), options)
            .Metrics[0];
        Near([46, 42, 38], metric.Calibrations[0].AtJnd.Select(reading => reading.Value), 0.1);
        Assert.All(metric.Calibrations[0].AtJnd, reading => Assert.InRange(reading.Value, reading.Low, reading.High));
        Assert.Equal(2.5, metric.InJnd!.Mapping.At(40), 0.02);
    }

    private static ScoreAnalysis Analyse(int viewers, params (int Weaker, int Stronger, int ForWeaker)[] pairs) =>
        ScoreAnalysis.Of(pairs.SelectMany(pair => Votes(pair.Weaker, pair.Stronger, viewers, i => i < pair.ForWeaker)));

    private static JndLadder Ladder(int viewers, params (int, int, int)[] pairs) =>
        Assert.Single(Analyse(viewers, pairs).Ladders);
}
