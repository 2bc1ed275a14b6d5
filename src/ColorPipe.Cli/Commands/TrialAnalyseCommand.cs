using ColorPipe.Reports;
using ColorPipe.Trials;

namespace ColorPipe.Cli;

internal sealed class TrialAnalyseCommand : ToolCommand
{
    private readonly Argument<string[]> _files = new("SCORES")
    {
        Description = "A vote database, or a CSV or workbook of stimulus, subject and score, long or wide.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string?> _scale = new("--scale")
    {
        Description = "A table's rating scale, such as 1..5, or 3..0 where 0 is best. [default: high is good]",
        HelpName = "WORST..BEST",
    };

    private readonly Option<Normalisation> _normalise =
        Options.Choice<Normalisation>("--normalise", "Adjust each viewer's ratings before averaging.");

    private readonly Option<ViewerExclusion> _exclude =
        Options.Choice<ViewerExclusion>("--exclude", "Leave out the viewers who fail BT.500 screening, or any check.");

    private readonly Option<string[]> _without =
        new("--without") { Description = "Leave out a viewer. May be repeated.", HelpName = "NAME" };

    private readonly Option<string[]> _metric = new("--metric")
    {
        Description = "Objective measurements: files from compare --json, a folder of them, or a table.",
        HelpName = "PATH",
        AllowMultipleArgumentsPerToken = true,
    };

    private readonly Option<string?> _sheet =
        new("--sheet") { Description = "The workbook sheet that holds the scores.", HelpName = "NAME" };

    private readonly Option<string?> _metricSheet =
        new("--metric-sheet") { Description = "The sheet that holds the metrics.", HelpName = "NAME" };

    private readonly Option<bool> _json = Options.Json();
    private readonly ReportOption _report;

    public TrialAnalyseCommand(Terminal terminal)
        : base(
            terminal, "analyse", "Turn viewers' scores into means, rankings and JND points, and check the viewers.",
            "colorpipe trial analyse scores.csv --scale 1..5 --exclude doubtful --metric compared/ --report results.html")
    {
        Declare(_files, _scale, _normalise, _exclude, _without, _metric, _sheet, _metricSheet, _json);
        _report = new(Command);
        Command.Aliases.Add("analyze");
    }

    protected override int Run(ParseResult parsed)
    {
        var paths = parsed.GetRequiredValue(_files);
        var metrics = parsed.GetValue(_metric) ?? [];
        var destination = _report.Destination(parsed, [.. paths, .. metrics]);
        var set = ScoreSet.Load(paths, new() { Scale = Scale(parsed.GetValue(_scale)), Sheet = parsed.GetValue(_sheet) });
        var options = new AnalysisOptions
        {
            Normalise = parsed.GetValue(_normalise),
            Exclude = parsed.GetValue(_exclude),
            Without = parsed.GetValue(_without) ?? [],
            Metrics = [.. metrics.SelectMany(path => MetricValue.Load(path, parsed.GetValue(_metricSheet)))],
        };
        var analysis = ScoreAnalysis.Of(set.Scores, options, Terminal.Cancellation);
        if (destination is not null)
        {
            HtmlReport.ForScores(analysis, string.Join(", ", paths.Select(Path.GetFileName)), set.Warnings)
                .Save(destination, [.. paths.Select(path => ("Scores", path)), .. metrics.Select(path => ("Metric", path))]);
        }

        Print(analysis, [.. set.Warnings, .. analysis.Warnings], parsed.GetValue(_json));
        return ExitCode.Success;
    }

    private static ScoreScale? Scale(string? text)
    {
        static bool IsNumber(string word, out double value) =>
            double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out value);
        return text is null ? null
            : text.Split("..") is [var first, var second] && IsNumber(first, out var worst) && IsNumber(second, out var best)
                ? new(worst, best)
                : throw new ColorPipeException(
                    $"--scale takes the worst and then the best rating, such as 1..5 or 3..0, not '{text}'.");
    }

    private void Print(ScoreAnalysis analysis, string[] warnings, bool asJson)
    {
        if (asJson)
        {
            Terminal.Json(new
            {
                analysis.Normalisation,
                Warnings = warnings,
                analysis.Viewers,
                analysis.Criteria,
                analysis.Pairs,
                analysis.Ladders,
                analysis.Metrics,
                analysis.Artefacts,
                analysis.Comments,
            });
        }
        else
        {
            foreach (var (label, value) in ScoreText.Facts(analysis))
                Terminal.Row(label, value);
            foreach (var table in ScoreTables.All(analysis))
                Terminal.Table(table);
        }

        // Last, where a long result does not scroll them away.
        foreach (var warning in warnings)
            Terminal.Warn(warning);
    }
}
