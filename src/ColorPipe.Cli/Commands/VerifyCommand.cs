namespace ColorPipe.Cli;

internal static class VerifyCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = Options.Command(
            "verify", "Compare readings, or a LUT's predicted colours, with what they should be.",
            "colorpipe verify look-check.ti3 --reference film.json --target projector.json --lut look.cube");
        var defaults = new VerifyOptions();
        var file = new Argument<string?>("MEASUREMENTS")
        {
            Description = "The readings. Leave them out to predict the result of --lut on --target.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var reference = DeviceArguments.Option("--reference", "What the colours should be.");
        var target = DeviceArguments.Option(
            "--target", "The device that shows the look; splits the error by cause.", required: false);
        var lut = new Option<string?>("--lut") { Description = "The LUT that the picture goes through.", HelpName = "LUT" };
        var white = Options.Choice<WhiteMapping>("--white", "");
        var black = Options.Choice<BlackMapping>("--black", "");
        white.Description =
            "The white mapping to expect. [default: the LUT's; fit with --target or relative readings; else absolute]";
        black.Description =
            "The black mapping to expect. [default: the LUT's; blend with --target, --white fit or adapt; else clip]";
        var bits = Options.Number("--bits", "The depth of the signal to the target. [default: the LUT's, or 12]", 8, 16);
        var mean = Options.Number("--mean-tolerance", $"The greatest mean ΔE00. [default: {defaults.MeanTolerance}]", 0, 1e3);
        var p95 = Options.Number("--p95-tolerance", $"The greatest 95th percentile. [default: {defaults.P95Tolerance}]", 0, 1e3);
        var max = Options.Number(
            "--max-tolerance", $"The greatest ΔE00 of any patch. [default: {defaults.MaxTolerance}]", 0, 1e3);
        var all = new Option<bool>("--all-colours") { Description = "Make no allowance for the target's gamut." };
        var csv = CsvOption.For("patch");
        var json = Options.Json();
        command.Add(file);
        foreach (var option in (Option[])[reference, target, lut, white, black, bits, mean, p95, max, all, csv, json])
            command.Add(option);
        var (report, reading, luts) = (new ReportOption(command), new MeasurementArguments(command), new LutArguments(command));
        var (references, targets) = (new DeviceArguments(command, "reference"), new DeviceArguments(command, "target"));
        command.SetAction(parsed =>
        {
            var (path, from, to) = (parsed.GetValue(file), parsed.GetRequiredValue(reference), parsed.GetValue(target));
            var (lutPath, table) = (parsed.GetValue(lut), parsed.GetValue(csv));
            (string Role, string? Path)[] inputs =
            [
                ("Readings", path), ("Reference", from), ("Target", to), ("LUT", lutPath),
                ("Probe correction", reading.CorrectionPath(parsed)),
                ("Reference's probe correction", references.CorrectionPath(parsed)),
                ("Target's probe correction", targets.CorrectionPath(parsed)),
            ];
            var page = report.Destination(parsed, [table, .. inputs.Select(input => input.Path)]);
            OutputFile.RefuseToReplace(table, inputs.Select(input => input.Path));
            var readings = path is null ? null : reading.Load(path, parsed, terminal);
            var wanted = references.Load(from, parsed, terminal);
            var options = new VerifyOptions
            {
                Lut = lutPath is null ? null : luts.Load(lutPath, parsed, terminal),
                Target = to is null ? null : targets.Load(to, parsed, terminal),
                White = parsed.GetResult(white) is null ? null : parsed.GetValue(white),
                Black = parsed.GetResult(black) is null ? null : parsed.GetValue(black),
                Bits = parsed.GetValue(bits),
                JudgeAllColours = parsed.GetValue(all),
                MeanTolerance = parsed.GetValue(mean) ?? defaults.MeanTolerance,
                P95Tolerance = parsed.GetValue(p95) ?? defaults.P95Tolerance,
                MaxTolerance = parsed.GetValue(max) ?? defaults.MaxTolerance,
            };
            var result = readings is null
                ? Verification.Predict(wanted, options, terminal.Cancellation)
                : Verification.Check(readings, wanted, options, terminal.Cancellation);
            foreach (var warning in result.Audit?.Warnings ?? [])
                terminal.Warn(warning);
            if (table is not null)
                result.SaveCsv(table);
            if (page is not null)
            {
                inputs.Aggregate(
                    VerifyReport.Of(result, readings, wanted, options.Target),
                    (made, input) => made.Input(input.Role, input.Path))
                    .Save(page);
            }

            if (parsed.GetValue(json))
                terminal.Json(VerifyText.Json(result));
            else
                VerifyText.Print(result, terminal);
            if (!result.Passed && to is null)
                terminal.Note("For a look read through its LUT, --target allows for the screen's white, black and gamut.");
            return result.Passed ? ExitCode.Success : ExitCode.OutOfTolerance;
        });
        return command;
    }
}
