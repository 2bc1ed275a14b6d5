using ColorPipe.Trials;

namespace ColorPipe.Cli;

internal static class TrialAnalyseCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = Options.Command(
            "analyse", "Turn viewers' scores into means, rankings and JND points, and check the viewers.",
            "colorpipe trial analyse scores.csv --scale 1..5 --exclude doubtful --metric compared/ --report results.html");
        command.Aliases.Add("analyze");
        var files = new Argument<string[]>("SCORES")
        {
            Description = "A vote database, or a CSV or workbook of stimulus, subject and score, long or wide.",
            Arity = ArgumentArity.OneOrMore,
        };
        var scale = new Option<string?>("--scale")
        {
            Description = "A table's rating scale, such as 1..5, or 3..0 where 0 is best. [default: high is good]",
            HelpName = "WORST..BEST",
        };
        var normalise = Options.Choice<Normalisation>("--normalise", "Adjust each viewer's ratings before averaging.");
        var exclude =
            Options.Choice<ViewerExclusion>("--exclude", "Leave out the viewers who fail BT.500 screening, or any check.");
        var without =
            new Option<string[]>("--without") { Description = "Leave out a viewer. May be repeated.", HelpName = "NAME" };
        var metric = new Option<string[]>("--metric")
        {
            Description = "Objective measurements: files from compare --json, a folder of them, or a table.",
            HelpName = "PATH",
            AllowMultipleArgumentsPerToken = true,
        };
        var sheet =
            new Option<string?>("--sheet") { Description = "The workbook sheet that holds the scores.", HelpName = "NAME" };
        var metricSheet =
            new Option<string?>("--metric-sheet") { Description = "The sheet that holds the metrics.", HelpName = "NAME" };
        var json = Options.Json();
        command.Add(files);
        foreach (var option in new Option[] { scale, normalise, exclude, without, metric, sheet, metricSheet, json })
            command.Add(option);
        var report = new ReportOption(command);
        command.SetAction(parsed =>
        {
            var (paths, metrics) = (parsed.GetRequiredValue(files), parsed.GetValue(metric) ?? []);
            var destination = report.Destination(parsed, [.. paths, .. metrics]);
            var set = ScoreSet.Load(paths, new() { Scale = Scale(parsed.GetValue(scale)), Sheet = parsed.GetValue(sheet) });
            var options = new AnalysisOptions
            {
                Normalise = parsed.GetValue(normalise),
                Exclude = parsed.GetValue(exclude),
                Without = parsed.GetValue(without) ?? [],
                Metrics = [.. metrics.SelectMany(path => MetricValue.Load(path, parsed.GetValue(metricSheet)))],
            };
            var analysis = ScoreAnalysis.Of(set.Scores, options, terminal.Cancellation);
            string[] warnings = [.. set.Warnings, .. analysis.Warnings];
            if (destination is not null)
                ScoreReport.Of(analysis, warnings, paths, metrics).Save(destination);
            Print(analysis, warnings, parsed.GetValue(json), terminal);
            return ExitCode.Success;
        });
        return command;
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

    private static void Print(ScoreAnalysis analysis, string[] warnings, bool asJson, Terminal terminal)
    {
        if (asJson)
        {
            terminal.Json(new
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
                terminal.Row(label, value);
            foreach (var table in ScoreTables.All(analysis))
                table.Print(terminal);
        }

        // Last, where a long result does not scroll them away.
        foreach (var warning in warnings)
            terminal.Warn(warning);
    }
}
