using ColorPipe.History;

namespace ColorPipe.Cli;

internal static class DriftCommand
{
    private static readonly string[] DateFormats = ["yyyy-MM-dd", "yyyy-MM-ddTHH:mm", "yyyy-MM-ddTHH:mm:ss", "yyyy-MM-dd HH:mm"];

    public static Command Create(Terminal terminal)
    {
        var command = Options.Command(
            "drift", "Say what has changed since a device was characterised: fine, refit, or characterise again.",
            "colorpipe drift check.ti3 --baseline projector.json --history drift.sqlite --lamp-hours 420");
        var file = new Argument<string>("MEASUREMENTS")
        {
            Description = "New readings, such as of 'colorpipe chart --preset quick'.",
        };
        var baseline = DeviceArguments.Option("--baseline", "The device as it was.");
        var reference = DeviceArguments.Option("--reference", "Say what the drift does to this device's look.", required: false);
        var history = new Option<string?>("--history")
        {
            Description = "Keep the check in this SQLite file, and show the trend.",
            HelpName = "FILE",
        };
        var projector = new Option<string?>("--projector")
        {
            Description = "Its name in the history. [default: the baseline's]",
            HelpName = "NAME",
        };
        var date = new Option<string?>("--date")
        {
            Description = "Its date there. [default: the readings', or today]",
            HelpName = "YYYY-MM-DD",
        };
        var hours = Options.Number("--lamp-hours", "The lamp's hours, for the history.", 0, 1e6);
        var json = Options.Json();
        command.Add(file);
        foreach (var option in (Option[])[baseline, reference, history, projector, date, hours, json])
            command.Add(option);
        var report = new ReportOption(command);
        var (defaults, reading) = (new DriftOptions(), new MeasurementArguments(command));
        var white = Tolerance(command, "white", "white's Δx, Δy and Δu′v′", defaults.WhiteTolerance);
        var luminance = Tolerance(command, "luminance", "white's luminance, in percent", defaults.LuminanceTolerance);
        var contrast = Tolerance(command, "contrast", "black and contrast, in percent", defaults.ContrastTolerance);
        var primary = Tolerance(command, "primary", "each primary's Δu′v′", defaults.PrimaryTolerance);
        var gamma = Tolerance(command, "gamma", "the change in gamma", defaults.GammaTolerance);
        var mean = Tolerance(command, "mean", "the mean ΔE00", defaults.MeanTolerance);
        var max = Tolerance(command, "max", "any patch's ΔE00", defaults.MaxTolerance);
        var (baselines, references) = (new DeviceArguments(command, "baseline"), new DeviceArguments(command, "reference"));
        command.SetAction(parsed =>
        {
            var (path, before) = (parsed.GetRequiredValue(file), parsed.GetRequiredValue(baseline));
            var (look, store) = (parsed.GetValue(reference), parsed.GetValue(history));
            if (store is null
                && Array.Find<Option>([projector, date, hours], option => parsed.GetResult(option) is not null) is { } stray)
                throw new ColorPipeException($"{stray.Name} is kept in a history; give --history FILE too.");
            var day = parsed.GetValue(date) is { } text ? Date(text) : (DateTime?)null;
            (string Role, string? Path)[] inputs =
            [
                ("Readings", path), ("Baseline", before), ("Reference", look),
                ("Probe correction", reading.CorrectionPath(parsed)),
                ("Baseline's probe correction", baselines.CorrectionPath(parsed)),
                ("Reference's probe correction", references.CorrectionPath(parsed)),
            ];
            var page = report.Destination(parsed, [store, .. inputs.Select(input => input.Path)]);
            OutputFile.RefuseToReplace(store, inputs.Select(input => input.Path));
            var (readings, device) = (reading.Load(path, parsed, terminal), baselines.Load(before, parsed, terminal));
            var options = new DriftOptions
            {
                Reference = look is null ? null : references.Load(look, parsed, terminal),
                WhiteTolerance = white(parsed),
                LuminanceTolerance = luminance(parsed),
                ContrastTolerance = contrast(parsed),
                PrimaryTolerance = primary(parsed),
                GammaTolerance = gamma(parsed),
                MeanTolerance = mean(parsed),
                MaxTolerance = max(parsed),
            };
            var check = DriftCheck.Check(readings, device, options, terminal.Cancellation);
            var (name, checks) = (parsed.GetValue(projector) ?? device.Name, (IReadOnlyList<DriftRecord>)[]);
            if (store is not null)
            {
                if (device is not DeviceModel && parsed.GetValue(projector) is null)
                    throw new ColorPipeException($"{device.Name} is a standard and names no projector; give --projector NAME.");
                if ((day ?? readings.Measured) is null)
                    terminal.Note($"{path}: The readings carry no date, so they are kept under today's; --date gives another.");
                var kept = new DriftHistory(store);
                kept.Add(name, check, day ?? readings.Measured ?? DateTime.Today, parsed.GetValue(hours));
                checks = kept.Read(name);
            }

            var story = new DriftText(name, check, checks);
            if (page is not null)
                inputs.Aggregate(DriftReport.Of(story), (made, input) => made.Input(input.Role, input.Path)).Save(page);
            if (parsed.GetValue(json))
                terminal.Json(story.Json());
            else
                story.Print(terminal);
            foreach (var suspect in check.Suspects)
                terminal.Warn($"{path}, line {suspect.Patch.Line}: this reading disagrees with the rest; measure it again.");
            return check.Verdict == DriftVerdict.Fine ? ExitCode.Success : ExitCode.OutOfTolerance;
        });
        return command;
    }

    private static Func<ParseResult, double> Tolerance(Command command, string name, string subject, double usual)
    {
        var option = Options.Number($"--{name}-tolerance", $"For {subject}. [default: {usual}]", 0, 1e6);
        command.Add(option);
        return parsed => parsed.GetValue(option) ?? usual;
    }

    private static DateTime Date(string text) =>
        DateTime.TryParseExact(text, DateFormats, CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
            && date.Year >= 1900
            ? date
            : throw new ColorPipeException($"--date takes a date such as 2026-03-31 or 2026-03-31T14:30, not '{text}'.");
}
