namespace ColorPipe.Cli;

internal static class RefitCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = Options.Command(
            "refit", "Update a model from about 24 new patches, after ageing or a lamp change.",
            "colorpipe refit projector.json check.ti3 -o projector-new.json");
        var name = new Argument<string>("DEVICE") { Description = "The model, or the full set of readings, to update." };
        command.Add(name);
        var (arguments, device) = (new FitArguments(command), new DeviceArguments(command, "device"));
        command.SetAction(parsed =>
        {
            var path = parsed.GetRequiredValue(name);
            var readings = arguments.Load(parsed, terminal, path, device.CorrectionPath(parsed));
            var old = device.Load(path, parsed, terminal) as DeviceModel
                ?? throw new ColorPipeException(
                    $"{path} is a standard space, which does not age; use 'colorpipe fit' on the readings.");
            var model = old.Refit(readings, arguments.FitOptions(parsed), terminal.Cancellation);
            arguments.Finish(model, readings, parsed, terminal, (old, path));
            return ExitCode.Success;
        });
        return command;
    }
}
