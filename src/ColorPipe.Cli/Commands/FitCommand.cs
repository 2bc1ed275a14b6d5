namespace ColorPipe.Cli;

internal sealed class FitCommand : ToolCommand
{
    private readonly Option<bool> _keepDrift =
        new("--keep-drift") { Description = "Do not compensate the drift that repeated patches show." };

    private readonly FitArguments _arguments;

    public FitCommand(Terminal terminal)
        : base(
            terminal, "fit", "Fit a model of a display, projector or film print, and say how far to trust it.",
            "colorpipe fit projector.ti3 -o projector.json --remeasure again.ti1")
    {
        Declare(_keepDrift);
        _arguments = new(Command);
    }

    protected override int Run(ParseResult parsed)
    {
        var readings = _arguments.Load(parsed, Terminal);
        var options = _arguments.FitOptions(parsed) with { CompensateDrift = !parsed.GetValue(_keepDrift) };
        DeviceModel model;
        using (var progress = Terminal.Progress("Fitting"))
            model = DeviceModel.Fit(readings, options, progress, Terminal.Cancellation);
        _arguments.Finish(model, readings, parsed, Terminal);
        return ExitCode.Success;
    }
}
