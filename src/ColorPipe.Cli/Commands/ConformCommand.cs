using ColorPipe.Reports;

namespace ColorPipe.Cli;

internal sealed class ConformCommand : ToolCommand
{
    private readonly Argument<string> _file = new("MEASUREMENTS")
    {
        Description = "Readings of 'colorpipe chart --preset rp431', or of part of it.",
    };

    private readonly Option<CinemaRoom> _room = Options.Choice<CinemaRoom>("--room", "Whose tolerances apply.");

    private readonly Option<bool> _complete =
        new("--require-all") { Description = "Exit 1 also where a requirement was not measured." };

    private readonly Option<bool> _json = Options.Json();
    private readonly ReportOption _report;
    private readonly MeasurementArguments _reading;

    public ConformCommand(Terminal terminal)
        : base(
            terminal, "conform", "Hold a cinema projector to the SMPTE and DCI tolerances.",
            "colorpipe conform room.csv --room review --report room.html")
    {
        Declare(_file, _room, _complete, _json);
        _report = new(Command);
        _reading = new(Command);
    }

    protected override int Run(ParseResult parsed)
    {
        var path = parsed.GetRequiredValue(_file);
        var page = _report.Destination(parsed, [path, .. _reading.Paths(parsed)]);
        var readings = _reading.Load(path, parsed, Terminal);
        var result = Conformance.Check(readings, parsed.GetValue(_room));
        foreach (var note in result.Notes)
            Terminal.Note($"{path}: {note}");
        if (page is not null)
        {
            HtmlReport.ForConformance(result, readings)
                .Save(page, [("Readings", path), .. _reading.Files(parsed)]);
        }

        if (parsed.GetValue(_json))
        {
            var patches = result.Patches.Select(CheckOutput.Json);
            Terminal.Json(new { result.Verdict, result.Room, result.Rows, Patches = patches, result.Notes });
        }
        else
        {
            Terminal.Out.WriteLine(ConformText.Verdict(result));
            CheckOutput.Print(result.Rows, Terminal);
        }

        return result.Verdict == ConformanceVerdict.Fail
            || (result.Verdict != ConformanceVerdict.Pass && parsed.GetValue(_complete))
            ? ExitCode.OutOfTolerance
            : ExitCode.Success;
    }
}
