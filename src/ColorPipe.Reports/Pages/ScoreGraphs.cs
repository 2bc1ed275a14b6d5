using ColorPipe.Trials;

namespace ColorPipe.Reports;

/// <summary>The plots of <c>trial analyse</c>.</summary>
internal static class ScoreGraphs
{
    private const int MostNames = 40;

    public static Graph Means(string kind, IEnumerable<MeanScore> means, CriterionResult criterion, Normalisation normalisation)
    {
        var ordered = means.OrderBy(mean => criterion.HighIsGood ? -mean.Mean : mean.Mean).ToList();
        var (axis, first) = Names($"{kind}, best first", [.. ordered.Select(mean => mean.Name)]);
        var bars = ordered.Select((mean, i) =>
            ((double)first + i, mean.Mean, mean.Mean - mean.StudentInterval, mean.Mean + mean.StudentInterval));
        return new Graph(axis, ScoreAxis(normalisation)) { IsWide = criterion.Stimuli.Count > 8 }.ErrorBars(null, bars);
    }

    public static Graph Viewers(
        ViewerModel model, IEnumerable<ViewerResult> checks, string quantity, Func<ViewerTraits, Estimate> trait)
    {
        var doubted = checks.Where(viewer => viewer.Doubts.Count > 0).Select(viewer => viewer.Subject).ToHashSet();
        var (axis, first) = Names("Viewer", [.. model.Viewers.Select(viewer => viewer.Subject)]);
        var graph = new Graph(axis, new(quantity, "scale units") { Includes = [0] }) { IsWide = model.Viewers.Count > 10 }
            .Level(null, 0, GraphStyle.Guide);
        foreach (var group in model.Viewers.Index().GroupBy(entry => doubted.Contains(entry.Item.Subject)))
        {
            graph.ErrorBars(
                group.Key ? "In doubt" : null,
                group.Select(entry =>
                    ((double)first + entry.Index, trait(entry.Item).Value, trait(entry.Item).Low, trait(entry.Item).High)),
                GraphStyle.Nth(group.Key ? 1 : 0));
        }

        return graph;
    }

    /// <summary>The votes as they fell: one curve for each baseline.</summary>
    public static Graph Preferences(JndLadder ladder, IEnumerable<PairResult> pairs)
    {
        var strengths = ladder.Rungs.DistinctBy(rung => rung.Condition)
            .ToDictionary(rung => rung.Condition, rung => rung.Strength);
        var baselines = pairs
            .Where(pair => pair.Clip == ladder.Clip && strengths.ContainsKey(pair.First) && strengths.ContainsKey(pair.Second))
            .GroupBy(pair => pair.Criterion).OrderBy(criterion => criterion.Key != ladder.Defect).First()
            .GroupBy(pair => pair.First);
        var graph = new Graph(new("Strength", null), new("Prefer the baseline", "%") { Max = 105, Includes = [40] });
        (double, double) Point(PairResult pair) => (strengths[pair.Second], 100 * pair.Share.Value);
        foreach (var (index, baseline) in baselines.Index())
            graph.Points(ScoreText.Short(baseline.Key), baseline.Select(Point), GraphStyle.Nth(index));
        foreach (var (index, baseline) in baselines.Index())
            graph.Line(null, baseline.Select(Point), GraphStyle.Nth(index));
        return graph.Level("75 %", 75);
    }

    public static Graph Scale(JndLadder ladder)
    {
        var graph = new Graph(new("Strength", null), new("Distance", "JND") { Includes = [0, 3] })
            .Line(null, ladder.Rungs.Select(rung => (rung.Strength, rung.Jnd)), GraphStyle.Nth(0))
            .Points("Rungs", ladder.Rungs.Select(rung => (rung.Strength, rung.Jnd)), GraphStyle.Nth(0));
        foreach (var (jnd, strength, _) in ladder.Points.Where(point => !double.IsNaN(point.Strength.Value)))
        {
            var high = Math.Min(strength.High, ladder.Rungs[^1].Strength);
            graph.Line(null, [(strength.Low, jnd), (high, jnd)], GraphStyle.Nth(1) with { Dash = GraphDash.Solid });
        }

        return graph.Points(
            "JND points", ladder.Points.Select(point => (point.Strength.Value, (double)point.Jnd)), GraphStyle.Nth(1));
    }

    public static Graph Agreement(string metric, MetricAgreement agreement, GraphAxis scores)
    {
        var mapping = agreement.Mapping;
        var curve = Enumerable.Range(0, 101).Select(step => double.Lerp(mapping.From, mapping.To, step / 100.0));
        return new Graph(new(ScoreText.Short(metric), null), scores)
            .ErrorBars("Stimuli", agreement.Points.Select(point =>
                (point.Metric, point.Score, point.Score - point.Interval, point.Score + point.Interval)))
            .Line("Monotonic cubic", curve.Select(value => (value, mapping.At(value))));
    }

    public static GraphAxis ScoreAxis(Normalisation normalisation) =>
        new("Mean score", normalisation is Normalisation.None or Normalisation.Bias ? "scale units" : "viewer's deviations");

    /// <summary>
    /// An axis of names, or of places counted from 1 where the names would not fit; and the value of its first place.
    /// </summary>
    private static (GraphAxis Axis, int First) Names(string quantity, List<string> names) => names.Count > MostNames
        ? (new(quantity, null) { IsWhole = true, Min = 0, Max = names.Count + 1 }, 1)
        : (new(quantity, null) { Names = names.ConvertAll(ScoreText.Short) }, 0);
}
