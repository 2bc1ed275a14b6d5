using ColorPipe.Trials;
using static ColorPipe.Wording.ResultTable;
using static ColorPipe.Wording.ScoreText;

namespace ColorPipe.Wording;

/// <summary>The tables of <c>trial analyse</c>.</summary>
internal static class ScoreTables
{
    private static readonly string[] MeanHeadings = ["Viewers", "Mean", "SD", "±95 % BT.500", "±95 % t"];

    public static IEnumerable<ResultTable> All(ScoreAnalysis analysis) =>
    [
        Criteria(analysis), .. analysis.Criteria.SelectMany(criterion => Groups(criterion).Append(Stimuli(criterion))),
        Points(analysis), Pairs(analysis), Agreements(analysis), Calibrations(analysis), Viewers(analysis), Artefacts(analysis),
        Comments(analysis),
    ];

    public static ResultTable Criteria(ScoreAnalysis analysis) => Table(
        "Mean scores", ["Criterion", "Good is", "Stimuli", .. MeanHeadings], analysis.Criteria,
        criterion =>
            [criterion.Name, criterion.HighIsGood ? "high" : "low", $"{criterion.Stimuli.Count}", .. Cells(criterion.Overall)]);

    /// <summary>The means by condition, clip and seat, where there is more than one.</summary>
    public static IEnumerable<ResultTable> Groups(CriterionResult criterion) =>
        from grouping in new (string Name, IReadOnlyList<MeanScore> Means)[]
        {
            ("Condition", criterion.Conditions), ("Clip", criterion.Clips), ("Seat", criterion.Seats),
        }
        where grouping.Means.Count > 1
        select Means(criterion, grouping.Name, grouping.Means, isRanked: grouping.Name == "Condition", model: null);

    public static ResultTable Stimuli(CriterionResult criterion) =>
        Means(criterion, "Stimulus", criterion.Stimuli, isRanked: criterion.Conditions.Count < 2, criterion.Model);

    public static ResultTable Viewers(ScoreAnalysis analysis)
    {
        static string Count(CheckCount count) => count.Of == 0 ? "" : $"{count.Passed} of {count.Of}";

        // With several questions each has its own model, which the report and the JSON give.
        var traits = (analysis.Criteria is [{ Model: { } model }] ? model.Viewers : []).ToDictionary(viewer => viewer.Subject);
        return Table(
            "Viewers",
            ["Viewer", "Scores", "Seat (H)", "Bias", "Inconsistency", "BT.500 P, Q", "Repeats", "Hidden refs", "Doubts", "Out"],
            analysis.Viewers, viewer =>
            [
                viewer.Subject, $"{viewer.Scores}", $"{viewer.SeatDistance:0.##}",
                .. traits.TryGetValue(viewer.Subject, out var own)
                    ? new[] { Fixed(own.Bias.Value), Fixed(own.Inconsistency.Value) }
                    : ["", ""],
                analysis.Criteria.Count > 0 ? $"{viewer.Above}, {viewer.Below}" : "", Count(viewer.Repeats),
                Count(viewer.HiddenReferences), Doubts(viewer), viewer.IsExcluded ? "yes" : "",
            ]);
    }

    public static ResultTable Points(ScoreAnalysis analysis) => Table(
        "Just-noticeable differences", ["Clip", "Defect", "Viewers", "JND", "Strength (95 %)", "Found by"],
        analysis.Ladders.SelectMany(ladder => ladder.Points.Select(point => (ladder, point))), row =>
        [
            row.ladder.Clip, row.ladder.Defect, $"{row.ladder.Viewers}", $"{row.point.Jnd}",
            WithInterval(row.point.Strength, Figure),
            double.IsNaN(row.point.Strength.Value) ? "not reached"
            : !row.point.IsChained ? "inference" : row.point.Jnd == 1 ? "75 % point" : "chaining",
        ]);

    public static ResultTable Pairs(ScoreAnalysis analysis) => Table(
        "Pairs", ["Clip", "Criterion", "First", "Second", "For first", "For second", "Neither", "% for first (95 %)", "p"],
        analysis.Pairs, pair =>
        [
            pair.Clip, pair.Criterion, pair.First, pair.Second, $"{pair.ForFirst}", $"{pair.ForSecond}", $"{pair.NoPreference}",
            WithInterval(pair.Share, share => Fixed(100 * share, 0)), P(pair.P),
        ]);

    public static ResultTable Agreements(ScoreAnalysis analysis) => Table(
        "Agreement of the metrics (ITU-T P.1401)",
        ["Metric", "Against", "Stimuli", "Pearson (95 %)", "Spearman", "RMSE (95 %)", "RMSE*", "Outliers (%)"],
        analysis.Metrics.SelectMany(
            metric => Against(metric).Select(entry => (Metric: metric.Name, entry.Name, Fit: entry.Agreement))),
        row =>
        [
            row.Metric, row.Name, $"{row.Fit.Points.Count}", WithInterval(row.Fit.Pearson, 3), Fixed(row.Fit.Spearman, 3),
            WithInterval(row.Fit.Rmse, 3), Fixed(row.Fit.RmseStar, 3), Fixed(100 * row.Fit.OutlierRatio, 0),
        ]);

    public static IEnumerable<(string Name, MetricAgreement Agreement)> Against(MetricResult metric) =>
        metric.Agreements.Select(agreement => (agreement.Criterion.Length == 0 ? "score" : agreement.Criterion, agreement))
            .Concat(metric.InJnd is { } inJnd ? [("JND", inJnd)] : []);

    public static ResultTable Calibrations(ScoreAnalysis analysis) => Table(
        "What the metrics read at each JND", ["Metric", "Clip", "Defect", "1 JND (95 %)", "2 JND (95 %)", "3 JND (95 %)"],
        analysis.Metrics.SelectMany(metric => metric.Calibrations.Select(ladder => (metric.Name, ladder))),
        row => [row.Name, row.ladder.Clip, row.ladder.Defect,
            .. row.ladder.AtJnd.Select(reading => WithInterval(reading, Figure))]);

    public static ResultTable Artefacts(ScoreAnalysis analysis) => Table(
        "Artefacts ticked", ["Stimulus", "Artefact", "Viewers"], analysis.Artefacts,
        count => [count.Stimulus, count.Artefact, $"{count.Viewers} of {count.Of}"]);

    public static ResultTable Comments(ScoreAnalysis analysis) => Table(
        "Comments", ["Stimulus", "Viewer", "Comment"], analysis.Comments,
        comment => [comment.Stimulus, comment.Subject, comment.Text]);

    private static ResultTable Table<T>(string title, string[] headings, IEnumerable<T> items, Func<T, string[]> cells) =>
        new ResultTable(title, headings, [.. items.Select(cells)]).Trimmed();

    private static string[] Cells(MeanScore mean) =>
        [$"{mean.Viewers}", .. new[] { mean.Mean, mean.Deviation, mean.Interval, mean.StudentInterval }.Select(x => Fixed(x, 3))];

    private static ResultTable Means(
        CriterionResult criterion, string kind, IReadOnlyList<MeanScore> means, bool isRanked, ViewerModel? model)
    {
        var ranks = (isRanked && means.Count > 1 ? criterion.Ranking : []).Index().ToDictionary(entry => entry.Item.Name);
        var qualities = (model?.Stimuli ?? [])
            .ToDictionary(stimulus => stimulus.Stimulus, stimulus => Fixed(stimulus.Quality.Value, 3));
        return Table(
            Titled($"By {kind.ToLowerInvariant()}", criterion.Name),
            [kind, .. MeanHeadings, "P.910 (raw)", "Rank", "Beats", "p to next"],
            means.OrderBy(mean => ranks.GetValueOrDefault(mean.Name).Index), mean =>
            [
                mean.Name, .. Cells(mean), qualities.GetValueOrDefault(mean.Name, ""),
                .. ranks.GetValueOrDefault(mean.Name).Item is { } ranked
                    ? new[] { $"{ranked.Rank}", $"{ranked.BetterThan.Count}", P(ranked.PAgainstNext) }
                    : ["", "", ""],
            ]);
    }
}
