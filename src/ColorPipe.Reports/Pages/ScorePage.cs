using ColorPipe.Trials;
using static ColorPipe.Wording.ScoreText;

namespace ColorPipe.Reports;

/// <summary>The report of <c>trial analyse</c>: findings, then the checks on viewers, then the long tables.</summary>
internal static class ScorePage
{
    private const int MostFindings = 6;
    private const int MostStimuliInPlace = 12;

    public static Report Of(ScoreAnalysis analysis, string subject, string[] warnings)
    {
        var findings = Findings(analysis).Take(MostFindings).DefaultIfEmpty("There are no ratings or ladders to rank.").ToList();
        var report = new Report(
                "Viewing test", subject,
                warnings.Length > 0 ? ReportStatus.Caution : ReportStatus.Result, findings[0])
            .Because(findings.Skip(1).Concat(warnings.Select(Sentence)))
            .Facts(Facts(analysis));
        report.Table(ScoreTables.Criteria(analysis));
        if (analysis.Criteria.Count > 0)
        {
            report.Text("In the rankings, a rank is one more than the number that are significantly better, at 5 % with Holm's "
                + "adjustment. ‘Beats’ counts those that are significantly worse.");
        }

        foreach (var criterion in analysis.Criteria)
            AddMeans(report, criterion, analysis.Normalisation);
        AddLadders(report, analysis);
        AddMetrics(report, analysis);
        AddViewers(report, analysis);
        foreach (var table in analysis.Criteria.Where(criterion => criterion.Stimuli.Count > MostStimuliInPlace)
            .Select(ScoreTables.Stimuli)
            .Concat([ScoreTables.Pairs(analysis), ScoreTables.Artefacts(analysis), ScoreTables.Comments(analysis)]))
        {
            report.Table(table);
        }

        return report;
    }

    private static void AddMeans(Report report, CriterionResult criterion, Normalisation normalisation)
    {
        const string Bars = "with 95 % intervals by Student's t";
        report.Section(Titled("Ranking", criterion.Name));
        if (criterion.Conditions.Count > 1)
            report.Figure(ScoreGraphs.Means("Condition", criterion.Conditions, criterion, normalisation), $"Conditions, {Bars}.");
        report.Figure(ScoreGraphs.Means("Stimulus", criterion.Stimuli, criterion, normalisation), $"Stimuli, {Bars}.");
        foreach (var table in ScoreTables.Groups(criterion))
            report.Table(table, titled: false);
        if (criterion.Stimuli.Count <= MostStimuliInPlace)
            report.Table(ScoreTables.Stimuli(criterion), titled: false);
    }

    private static void AddLadders(Report report, ScoreAnalysis analysis)
    {
        report.Table(ScoreTables.Points(analysis));
        foreach (var ladder in analysis.Ladders)
        {
            var name = Joined(ladder.Clip, ladder.Defect);
            report.Figure(ScoreGraphs.Preferences(ladder, analysis.Pairs), $"{Titled("Votes against each baseline", name)}.")
                .Figure(ScoreGraphs.Scale(ladder), $"{Titled("The fitted scale, with 95 % intervals", name)}.");
        }
    }

    private static void AddMetrics(Report report, ScoreAnalysis analysis)
    {
        report.Table(ScoreTables.Agreements(analysis));
        foreach (var metric in analysis.Metrics)
        {
            foreach (var (name, agreement) in ScoreTables.Against(metric))
            {
                var axis = ReferenceEquals(agreement, metric.InJnd)
                    ? new("Distance", "JND")
                    : ScoreGraphs.ScoreAxis(analysis.Normalisation);
                report.Figure(ScoreGraphs.Agreement(metric.Name, agreement, axis), $"{metric.Name} against {name}.");
            }
        }

        report.Table(ScoreTables.Calibrations(analysis));
    }

    private static void AddViewers(Report report, ScoreAnalysis analysis)
    {
        report.Section("Viewers");
        foreach (var criterion in analysis.Criteria)
        {
            if (criterion.Model is not { } model)
                continue;
            string Caption(string quantity) => $"{Titled($"{quantity} by ITU-T P.910, with 95 % intervals", criterion.Name)}."
                + (model.AreWeightsCapped
                    ? " No viewer weighs more than the median one, or one would have taken all the weight."
                    : "");
            report.Figure(ScoreGraphs.Viewers(model, analysis.Viewers, "Inconsistency", viewer => viewer.Inconsistency),
                Caption("Inconsistency"))
                .Figure(ScoreGraphs.Viewers(model, analysis.Viewers, "Bias", viewer => viewer.Bias), Caption("Bias"));
        }

        report.Table(ScoreTables.Viewers(analysis), titled: false);
    }
}
