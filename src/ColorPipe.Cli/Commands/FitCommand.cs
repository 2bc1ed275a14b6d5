namespace ColorPipe.Cli;

internal static class FitCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = Options.Command(
            "fit", "Fit a model of a display, projector or film print, and say how far to trust it.",
            "colorpipe fit projector.ti3 -o projector.json --remeasure again.ti1");
        var keepDrift =
            new Option<bool>("--keep-drift") { Description = "Do not compensate the drift that repeated patches show." };
        command.Add(keepDrift);
        var arguments = new FitArguments(command);
        command.SetAction(parsed =>
        {
            var readings = arguments.Load(parsed, terminal);
            var options = arguments.FitOptions(parsed) with { CompensateDrift = !parsed.GetValue(keepDrift) };
            DeviceModel model;
            using (var progress = terminal.Progress("Fitting"))
                model = DeviceModel.Fit(readings, options, progress, terminal.Cancellation);
            arguments.Finish(model, readings, parsed, terminal);
            return ExitCode.Success;
        });
        return command;
    }
}
