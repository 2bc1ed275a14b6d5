using ColorPipe.Trials;

namespace ColorPipe.Cli;

internal sealed class TrialLadderCommand : ToolCommand
{
    private readonly Option<string> _clips = TrialCommand.Clips();
    private readonly Option<string> _output = TrialCommand.Folder("Where the rungs and their list of conditions go.");
    private readonly Option<Defect?> _defect = Options.OneOf<Defect>("--defect", "The one ladder to make. [default: all three]");
    private readonly Option<int?> _rungs = Options.Number("--rungs", "The rungs of each ladder. [default: 6]", 1, 50);

    private readonly Option<double?> _strength =
        Options.Number("--strength", "The strength of the top rung. [default: 1]", 0.001, 1);

    public TrialLadderCommand(Terminal terminal)
        : base(
            terminal, "ladder", "Make ladders of blocking, mosquito noise and contouring for the JND test.",
            "colorpipe trial ladder --clips clips.csv -o ladders")
    {
        Declare(_clips, _output, _defect, _rungs, _strength);
    }

    protected override int Run(ParseResult parsed)
    {
        var usual = new LadderOptions();
        var options = usual with
        {
            Defects = parsed.GetValue(_defect) is { } chosen ? [chosen] : usual.Defects,
            Rungs = parsed.GetValue(_rungs) ?? usual.Rungs,
            Strength = parsed.GetValue(_strength) ?? usual.Strength,
        };
        string list;
        using (var bar = Terminal.Progress("Making ladders"))
            list = DefectLadder.Make(
                parsed.GetRequiredValue(_clips), parsed.GetRequiredValue(_output), options, bar, Terminal.Cancellation);
        Terminal.Row("Conditions", list);
        return ExitCode.Success;
    }
}
