using ColorPipe.Reports;

namespace ColorPipe.Cli;

/// <summary>What <c>fit</c> and <c>refit</c> share: the readings, the model to write, and what becomes of bad readings.</summary>
internal sealed class FitArguments
{
    private readonly Argument<string> _readings =
        new("MEASUREMENTS") { Description = "The readings: .ti3, CGATS, CSV, .xlsx, .bcs, CxF or ICC." };
    private readonly Option<string> _output = Options.Output("The model to write, as JSON.");
    private readonly Option<bool> _keepBad =
        new("--keep-bad-readings") { Description = "Do not look for bad readings or leave any out." };
    private readonly Option<bool> _json = Options.Json();
    private readonly MeasurementArguments _reading;
    private readonly ReportOption _report;

    private readonly Option<string?> _remeasure = new("--remeasure")
    {
        Description = "Write the bad readings as a chart (.csv or .ti1) to measure again.",
        HelpName = "FILE",
    };

    public FitArguments(Command command)
    {
        command.Add(_readings);
        foreach (var option in (Option[])[_output, _remeasure, _keepBad, _json])
            command.Add(option);
        _report = new(command);
        _reading = new(command);
    }

    public FitOptions FitOptions(ParseResult parsed) => new() { RejectBadReadings = !parsed.GetValue(_keepBad) };

    /// <summary>Loads the readings, once it is sure that no output would replace an input or another output.</summary>
    public MeasurementSet Load(ParseResult parsed, Terminal terminal, params string?[] otherInputs)
    {
        var path = parsed.GetRequiredValue(_readings);
        var output = parsed.GetRequiredValue(_output);
        var chart = parsed.GetValue(_remeasure);
        foreach (var written in new[] { output, chart })
            OutputFile.RefuseToReplace(written, [path, .. _reading.Paths(parsed), .. otherInputs]);
        if (chart is not null && Path.GetExtension(chart).ToLowerInvariant() is not (".csv" or ".ti1"))
            throw new ColorPipeException(chart, null, "a chart is written as .csv or .ti1; end the name in one of those.");
        if (chart is not null && Path.GetFullPath(chart) == Path.GetFullPath(output))
            throw new ColorPipeException(chart, null, "the model and the chart cannot share a name; choose another.");
        _report.Destination(parsed, [path, output, chart, .. _reading.Paths(parsed), .. otherInputs]);
        return _reading.Load(path, parsed, terminal);
    }

    /// <summary>
    /// Writes the model, the chart and the report, and prints the result. A refit gives the old model and its file.
    /// </summary>
    public void Finish(
        DeviceModel model, MeasurementSet readings, ParseResult parsed, Terminal terminal,
        (DeviceModel Model, string Path)? old = null)
    {
        var report = model.LatestReport;
        if (parsed.GetValue(_remeasure) is { } chart)
        {
            new Chart(report.BadReadings.Select(bad => bad.Patch.Rgb).Distinct()) { IsDcdm = readings.IsDcdm }
                .Save(chart, readings.IsLegalRange ? 1 : readings.RgbScale);
        }

        model.Save(parsed.GetRequiredValue(_output));
        if (_report.Destination(parsed) is { } page)
        {
            HtmlReport.ForFit(model, readings, old?.Model).Save(
                page,
                [
                    ("Readings", parsed.GetRequiredValue(_readings)), .. _reading.Files(parsed), ("Old model", old?.Path),
                    ("Model written", parsed.GetRequiredValue(_output)),
                ]);
        }

        foreach (var warning in report.Warnings)
            terminal.Warn(warning);
        if (parsed.GetValue(_json))
            terminal.Json(ModelOutput.Json(model));
        else
            ModelOutput.Print(model, terminal);
    }
}
