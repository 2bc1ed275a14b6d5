using ColorPipe.Media;

namespace ColorPipe.Reports;

/// <summary>The report of <c>compare</c>.</summary>
internal sealed class ComparePage(PictureComparison comparison, ComparisonResult result)
{
    private const int MostPoints = 1200, WorstListed = 10, WorstShown = 3;

    private readonly MetricText[] _metrics = [.. comparison.Options.Metrics.Select(MetricText.Of)];

    private MetricText Judge => _metrics[0];

    public Report Build(double? tolerance, IEnumerable<string> notes)
    {
        var (reference, test) = (comparison.Reference, comparison.Test);
        var worst = result.Worst(Judge.Metric).Take(WorstListed).ToArray();
        var count = result.Frames.Count;
        var failures = Judge.Failures(result, tolerance);
        var report = new Report(
                "Picture comparison", $"{test.Source.Name} against {reference.Source.Name}",
                tolerance is null ? ReportStatus.Result : failures > 0 ? ReportStatus.Fail : ReportStatus.Pass,
                tolerance is { } limit
                    ? Judge.Verdict(limit, failures, count)
                    : $"{Judge.Name} is {Judge.Of(result.Overall)} overall.")
            .Because(count > 1 ? [$"The worst of {count} frames is {worst[0].Number}, at {Judge.Of(worst[0].Difference)}."] : [])
            .Headline(_metrics.Select(text => (text.Name, text.Of(result.Overall),
                count > 1 ? $"worst frame {text.Of(result.Worst(text.Metric).First().Difference)}" : "whole picture")));
        if (count > 1)
        {
            report.Section("Timeline");
            foreach (var text in _metrics)
                AddTimeline(report, text, text == Judge ? tolerance : null);
        }

        report.Section(count > 1 ? "The worst frames" : "The pictures");
        foreach (var frame in worst.Take(WorstShown))
        {
            report.Picture(Preview(reference, frame.ReferenceIndex, 1), $"Frame {frame.Number}: the reference.", 3)
                .Picture(Preview(test, frame.TestIndex, comparison.TestGain), "The test.", 3)
                .Picture(
                    Thumbnail.Of(comparison.Map(frame), keepBrightest: true).ToPicture(),
                    $"The map: {Judge.Name} {Judge.Of(frame.Difference)}.", 3);
        }

        var scale = comparison.Options.MapScale;
        report.Text($"Pictures are sRGB previews. Maps show {Judge.Mapped}: black is 0, purple {scale / 4}, red {scale / 2}, "
            + $"yellow {scale * 3 / 4:0.####}, and white {scale} or more. A reduced map keeps the worst pixel of each block.");
        if (count > 1)
        {
            report.Table(
                ["Frame", .. _metrics.Select(text => text.Name), .. tolerance is null ? [] : (string[])["Verdict"]],
                worst.Select(frame => Row(frame, tolerance)));
        }

        report.Section("Conditions").Facts(
        [
            ("Frames", $"{count}, each {reference.Source.Info.Width} × {reference.Source.Info.Height}"),
            ("Reference shown on", reference.Device.Name + (reference.Lut is null ? "" : ", through a LUT")),
            ("Test shown on", test.Device.Name + (test.Lut is null ? "" : ", through a LUT")),
            ("Test's light scaled by", $"{comparison.TestGain:0.###}"),
            ("Viewing distance", $"{comparison.Options.ViewingDistance} picture heights"),
            .. notes.Select(note => ("Note", note)),
        ]);
        return report.Input("Reference", reference.Source.Name, Report.Digest(reference.Files))
            .Input("Test", test.Source.Name, Report.Digest(test.Files));
    }

    private ReportCell[] Row(ComparedFrame frame, double? tolerance) =>
    [
        $"{frame.Number}", .. _metrics.Select(text => text.Of(frame.Difference)),
        .. tolerance is { } limit
            ? [frame.Difference.IsWithin(Judge.Metric, limit) ? ReportStatus.Pass : ReportStatus.Fail]
            : (ReportCell[])[],
    ];

    private void AddTimeline(Report report, MetricText text, double? tolerance)
    {
        // A long reel is drawn by the least and the most of each run of frames, so that no spike is lost.
        var points = result.Frames.Select(frame => (X: (double)frame.Number, Y: frame.Difference[text.Metric]))
            .Chunk(2 * result.Frames.Count / MostPoints + 1)
            .SelectMany(run => new[] { run.MinBy(point => point.Y), run.MaxBy(point => point.Y) }.Distinct().Order());
        var axis = text.IsDistance ? new GraphAxis("Mean difference", text.Name) { Min = 0 } : new(text.Name, text.Unit);
        var graph = new Graph(new("Frame", "number") { IsWhole = true }, axis) { IsWide = text == Judge }.Line(null, points);
        if (tolerance is { } limit)
            graph.Level($"Tolerance, {limit}", limit);
        report.Figure(graph, $"{text.Name} of each frame; {(text.IsDistance ? "lower" : "higher")} is closer.");
    }

    private Picture Preview(ComparisonSide side, int index, double gain)
    {
        var preview = new SrgbPreview(comparison.Reference.Device.White);
        return Thumbnail.Of(side.Source, index)
            .Select(value => preview.Show(side.Device.Forward(side.Lut?.Apply(value) ?? value) * gain)).ToPicture();
    }
}
