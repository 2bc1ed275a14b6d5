using ColorPipe.History;

namespace ColorPipe.Reports;

internal static class DriftPage
{
    // The line runs past the crossing by this share of the history, and is drawn in this many pieces.
    private const double PastCrossing = 0.15;
    private const int Pieces = 24;

    private const int MostSwatches = 24, MostListed = 30;

    public static Report Of(DriftText story)
    {
        var check = story.Check;
        var status = check.Verdict != DriftVerdict.Fine ? ReportStatus.Fail
            : check.Suspects.Count > 0 || check.Rows.Any(row => row.Status == CheckStatus.Caution) ? ReportStatus.Caution
            : ReportStatus.Pass;
        var report = new Report("Drift check", story.Projector, status, story.Verdict).Because(story.Reasons)
            .Provenance(check.Readings)
            .Section("Change from the baseline").Rows(check.Rows)
            .Text(
                "A figure fails beyond both its tolerance and its noise: what the probe and baseline could give with no drift.");
        if (story.Look.Length > 0)
            report.Section("What it does to the look").Facts(story.Look);
        if (story.History.Count > 0)
            AddHistory(report, story);
        return report.Section("The patches")
            .Figure(
                ColourGraphs.Diagram(("Baseline", check.Baseline.Forward)).WithErrors("Baseline to reading", check.Patches),
                "How each colour has moved.")
            .Figure(
                ColourGraphs.ErrorHistogram(check.Patches.Select(patch => patch.DeltaE), check.Rows[^1].High),
                "Differences from the baseline, with the tolerance for the largest.")
            .Greys(check.Patches.Where(CheckParts.IsGrey), check.Baseline.IsRelative || check.Readings.IsRelative, "Baseline")
            .Swatches(
                check.Patches.OrderByDescending(patch => patch.DeltaE).Take(MostSwatches)
                    .Select(patch => CheckParts.Swatch(patch)),
                "The baseline on the left and the reading on the right, the largest change first.");
    }

    private static void AddHistory(Report report, DriftText story)
    {
        report.Section("Trend");
        foreach (var sentence in story.Outlook)
            report.Text(sentence);
        foreach (var trend in story.Trends.Where(trend => trend.Points.Count > 1))
            report.Figure(Trend(trend), $"{trend.Latest.Label}, against the baseline.");
        string Cell(DriftRecord record, string id) =>
            record.Rows.FirstOrDefault(row => row.Id == id) is { } row ? CheckText.Value(row) : "–";
        report.Table(
        [
            ["Date", "Lamp hours", "Readings", "Luminance", "Δx", "Δy", "Mean", "Verdict"],
            .. story.History.TakeLast(MostListed).Select(record => new[]
            {
                $"{record.Date:yyyy-MM-dd}", CheckText.Figure(record.LampHours ?? double.NaN, "0.#"), record.Source,
                Cell(record, "white-luminance"), Cell(record, "white-x"), Cell(record, "white-y"), Cell(record, "mean"),
                Words.Spell(record.Verdict).Replace('-', ' ')
                    + (record.Baseline == story.History[^1].Baseline ? "" : " (other baseline)"),
            }),
        ]);
    }

    private static Graph Trend(DriftTrend trend)
    {
        var row = trend.Latest;
        var (first, last) = (trend.Points[0].Date.ToOADate(), trend.Points[^1].Date.ToOADate());

        // The line runs on to the crossing, but for no more than twice the time that it rests on.
        var pastCrossing = trend.Crossing?.Date.ToOADate() + PastCrossing * (last - first);
        var end = Math.Clamp(pastCrossing ?? last, last, last + 2 * (last - first));
        var line = Enumerable.Range(0, Pieces + 1).Select(step => double.Lerp(first, end, (double)step / Pieces))
            .Select(day => (Day: day, Fit: trend.At(DateTime.FromOADate(Math.Min(day, GraphAxis.LastDay))))).ToArray();
        var style = GraphStyle.Nth(0);
        var graph = new Graph(
            new("Date", null) { IsDate = true },
            new(row.Label, row.Unit != "" ? row.Unit : row.Id == "gamma" ? "change" : "CIE 1931"));
        if (double.IsFinite(line[0].Fit.Low))
        {
            graph.Band("95 % band", line.Select(point => (point.Day, point.Fit.Low, point.Fit.High)), style)
                .Line("Trend", line.Select(point => (point.Day, point.Fit.Value)), style);
        }

        return graph.Points("Checks", trend.Points.Select(point => (point.Date.ToOADate(), point.Value)), GraphStyle.Nth(1))
            .Level("Tolerance", row.High).Level(null, row.Low);
    }
}
