namespace ColorPipe.Cli;

internal static class ConformCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = Options.Command(
            "conform", "Hold a cinema projector to the SMPTE and DCI tolerances.",
            "colorpipe conform room.csv --room review --report room.html");
        var file = new Argument<string>("MEASUREMENTS")
        {
            Description = "Readings of 'colorpipe chart --preset rp431', or of part of it.",
        };
        var room = Options.Choice<CinemaRoom>("--room", "Whose tolerances apply.");
        var complete = new Option<bool>("--require-all") { Description = "Exit 1 also where a requirement was not measured." };
        var json = Options.Json();
        command.Add(file);
        foreach (var option in (Option[])[room, complete, json])
            command.Add(option);
        var (report, reading) = (new ReportOption(command), new MeasurementArguments(command));
        command.SetAction(parsed =>
        {
            var path = parsed.GetRequiredValue(file);
            var page = report.Destination(parsed, path, reading.CorrectionPath(parsed));
            var readings = reading.Load(path, parsed, terminal);
            var result = Conformance.Check(readings, parsed.GetValue(room));
            foreach (var note in result.Notes)
                terminal.Note($"{path}: {note}");
            if (page is not null)
            {
                ConformReport.Of(result, readings).Input("Readings", path)
                    .Input("Probe correction", reading.CorrectionPath(parsed)).Save(page);
            }
            if (parsed.GetValue(json))
            {
                var patches = result.Patches.Select(CheckText.Json);
                terminal.Json(new { result.Verdict, result.Room, result.Rows, Patches = patches, result.Notes });
            }
            else
            {
                terminal.Out.WriteLine(ConformReport.Verdict(result));
                CheckText.Print(result.Rows, terminal);
            }

            return result.Verdict == ConformanceVerdict.Fail
                || (result.Verdict != ConformanceVerdict.Pass && parsed.GetValue(complete))
                ? ExitCode.OutOfTolerance
                : ExitCode.Success;
        });
        return command;
    }
}
