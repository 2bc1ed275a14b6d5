using ColorPipe.Simulation;
using ColorPipe.Trials;
using MathNet.Numerics.Statistics;
using static ColorPipe.Tests.Panels;

namespace ColorPipe.Tests;

public class ViewerScreeningTests
{
    // The figures are those in the tests of Netflix's sureal.
    [SkippableFact]
    public void The_Netflix_scores_give_the_published_figures()
    {
        var analysis = Real("NFLX_dataset_public_raw");
        var (result, model) = (analysis.Criteria[0], analysis.Criteria[0].Model!);
        Near([3.544791, 4.884615, 1.401222],
            [result.Overall.Mean, result.Stimuli[0].Mean, result.Stimuli.Select(mean => mean.Mean).PopulationVariance()]);
        var (quality, noise) =
            (model.Stimuli.Select(s => s.Quality.Value), model.Viewers.Select(viewer => viewer.Inconsistency.Value));
        Near(
            [280.0384615, 1.4355485, 15.6817662, 0.0125656, 0.0890326],
            [quality.Sum(), quality.PopulationVariance(), noise.Sum(), noise.PopulationVariance(),
                model.Viewers.Select(viewer => viewer.Bias.Value).PopulationVariance()]);
        Near(
            [6.91606, 5.00279],
            [model.Viewers.Sum(viewer => viewer.Bias.High - viewer.Bias.Low),
                model.Viewers.Sum(viewer => viewer.Inconsistency.High - viewer.Inconsistency.Low)],
            2e-4);
        Assert.Empty(analysis.Warnings);
    }

    [SkippableFact]
    public void The_four_erratic_Netflix_viewers_are_singled_out()
    {
        const string Name = "NFLX_dataset_public_raw_last4outliers";
        var analysis = Real(Name);
        Assert.Equal(["s27", "s28", "s29", "s30"],
            analysis.Viewers.Where(viewer => viewer.Doubts.Count > 0).Select(viewer => viewer.Subject));
        Assert.Equal(3.553586, analysis.Criteria[0].Overall.Mean, 1e-6);
        var screened = Real(Name, ViewerExclusion.Doubtful).Criteria[0];
        Assert.Equal(3.544791, screened.Overall.Mean, 1e-6);
        Assert.Equal(1.4355485, screened.Model!.Stimuli.Select(stimulus => stimulus.Quality.Value).PopulationVariance(), 1e-6);
        Assert.Equal(30, screened.Model.Viewers.Count);

        // Counted with NumPy. The middle two are too one-sided for BT.500's rule.
        Assert.Equal([(7, 6), (3, 6), (4, 2), (3, 3)], analysis.Viewers.Skip(26).Select(viewer => (viewer.Above, viewer.Below)));
        Assert.Equal(28, Real(Name, ViewerExclusion.Bt500).Criteria[0].Overall.Viewers);
    }

    [Theory]
    [InlineData(1, 1, 39, true)]
    [InlineData(1, 1, 40, false)]
    [InlineData(13, 7, 40, false)]
    [InlineData(12, 7, 40, true)]
    [InlineData(0, 0, 40, false)]
    public void BT500_rejects_a_viewer_who_strays_often_and_to_both_sides(int above, int below, int stimuli, bool isRejected)
    {
        // With a last rating of 3 the kurtosis is 3.4, and that rating is 2.3 deviations out. In the other stimuli all agree.
        double[] offsets = [-1, -1, -1, -1, 0, 0, 0, 1, 1, 1, 3];
        var analysis =
            ScoreAnalysis.Of(Ratings(stimuli, 11, (j, i) => 5 + offsets[i] * (j < above ? 1 : j < above + below ? -1 : 0)));
        Assert.Equal((above, below), (analysis.Viewers[10].Above, analysis.Viewers[10].Below));
        Assert.Equal(isRejected ? ["v10"] : [], analysis.With(ViewerDoubt.Bt500));
    }

    [Fact]
    public void The_model_recovers_bias_and_inconsistency_with_ratings_missing()
    {
        var random = new Random(3);
        var analysis = ScoreAnalysis.Of(Ratings(400, 15, (j, i) =>
            j > 0 && random.Next(5) == 0 ? double.NaN : j % 9 + (i - 7) * 0.1 + (i == 4 ? 1.5 : 0.4) * random.NextNormal()));
        var viewers = analysis.Criteria[0].Model!.Viewers;
        Near(Enumerable.Range(0, 15).Select(i => (i - 7) * 0.1), viewers.Select(viewer => viewer.Bias.Value), 0.2);
        Near(Enumerable.Range(0, 15).Select(i => i == 4 ? 1.5 : 0.4), viewers.Select(viewer => viewer.Inconsistency.Value), 0.15);
        Assert.Equal(["v4"], analysis.With(ViewerDoubt.Erratic));
    }

    [Fact]
    public void In_small_honest_panels_no_viewer_becomes_the_truth_and_few_are_called_erratic()
    {
        var random = new Random(4);
        var panels = Enumerable.Range(0, 100)
            .Select(_ => ScoreAnalysis.Of(Ratings(12, 5, (j, _) => Math.Round(j % 4 + 0.6 * random.NextNormal())))).ToList();
        Assert.Contains(panels, panel => panel.Criteria[0].Model!.AreWeightsCapped);
        Assert.All(
            panels, panel => Assert.True(panel.Criteria[0].Model!.Viewers.Min(viewer => viewer.Inconsistency.Value) > 0.05));
        Assert.InRange(panels.Count(panel => panel.With(ViewerDoubt.Erratic).Any()), 0, 3);
    }

    [Fact]
    public void A_unanimous_panel_raises_no_doubt()
    {
        var analysis = ScoreAnalysis.Of(Ratings(6, 20, (j, _) => j % 2 == 0 ? 0.1 : 3));
        Assert.All(analysis.Viewers, viewer => Assert.Empty(viewer.Doubts));
        Assert.Equal(3, analysis.Criteria[0].Model!.Stimuli[1].Quality.Value, 1e-9);
    }

    [Fact]
    public void Repeats_hidden_references_and_vision_are_checked()
    {
        List<Score> scores =
        [
            .. Ratings([0, 0, 0], [1, 1, 1], [3, 3, 3]),
            .. Ratings([1, 2, 0], [1, 3, 1], [2, 3, 3]).Select(score => score with { Role = ScoreRole.Repeat }),
            .. Ratings([0, 1, 2], [1, 2, 3]).Select(score => score with { Role = ScoreRole.HiddenReference }),
        ];
        var analysis = ScoreAnalysis.Of(
            scores.Select(score => score with { Scale = new(3, 0), PassedVisionScreening = score.Subject != "v0" }));
        Assert.Equal([3, 1, 3], analysis.Viewers.Select(viewer => viewer.Repeats.Passed));
        Assert.Equal([2, 1, 0], analysis.Viewers.Select(viewer => viewer.HiddenReferences.Passed));
        Assert.Equal([ViewerDoubt.Vision, ViewerDoubt.Repeats, ViewerDoubt.HiddenReferences],
            analysis.Viewers.SelectMany(viewer => viewer.Doubts));
    }

    private static ScoreAnalysis Real(string name, ViewerExclusion exclude = default) =>
        ScoreAnalysis.Of(ScoreSet.Load(Needs.Data($"reference/{name}.csv")).Scores, new() { Exclude = exclude });
}
