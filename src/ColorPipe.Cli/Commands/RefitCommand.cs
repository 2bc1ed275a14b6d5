namespace ColorPipe.Cli;

internal sealed class RefitCommand : ToolCommand
{
    private readonly Argument<string> _name =
        new("DEVICE") { Description = "The model or the full set of readings to update, or a stock to bring to a lab's print." };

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
        var name = parsed.GetRequiredValue(_name);
        var path = DeviceArguments.PathOf(name);
        var readings = _arguments.Load(parsed, Terminal, [path, .. _device.Paths(parsed)]);
        var old = _device.Load(name, parsed, Terminal);
        var options = _arguments.FitOptions(parsed);
        var model = old switch
        {
            DeviceModel aged => aged.Refit(readings, options, Terminal.Cancellation),
            PrintStock stock => stock.Refit(readings, options, Terminal.Cancellation),
            _ => throw new ColorPipeException(
                $"{name} is a standard space, which does not age; use 'colorpipe fit' on the readings."),
        };
        _arguments.Finish(model, readings, parsed, Terminal, old is DeviceModel before ? (before, path) : null);
        return ExitCode.Success;
    }
}
