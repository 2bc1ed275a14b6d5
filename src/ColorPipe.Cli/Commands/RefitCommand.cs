namespace ColorPipe.Cli;

internal sealed class RefitCommand : ToolCommand
{
    private readonly Argument<string> _name =
        new("DEVICE") { Description = "The model, or the full set of readings, to update." };

    private readonly FitArguments _arguments;
    private readonly DeviceArguments _device;

    public RefitCommand(Terminal terminal)
        : base(
            terminal, "refit", "Update a model from about 24 new patches, after ageing or a lamp change.",
            "colorpipe refit projector.json check.ti3 -o projector-new.json")
    {
        Declare(_name);
        _arguments = new(Command);
        _device = new(Command, "device");
    }

    protected override int Run(ParseResult parsed)
    {
        var path = parsed.GetRequiredValue(_name);
        var readings = _arguments.Load(parsed, Terminal, path, _device.CorrectionPath(parsed));
        var old = _device.Load(path, parsed, Terminal) as DeviceModel
            ?? throw new ColorPipeException(
                $"{path} is a standard space, which does not age; use 'colorpipe fit' on the readings.");
        var model = old.Refit(readings, _arguments.FitOptions(parsed), Terminal.Cancellation);
        _arguments.Finish(model, readings, parsed, Terminal, (old, path));
        return ExitCode.Success;
    }
}
