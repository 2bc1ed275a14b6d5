using ColorPipe.Trials;

namespace ColorPipe.Cli;

internal static class TrialLadderCommand
{
    public static Command Create(Terminal terminal)
    {
        var (clips, output) = (TrialCommand.Clips(), TrialCommand.Folder("Where the rungs and their list of conditions go."));
        var defect = Options.OneOf<Defect>("--defect", "The one ladder to make. [default: all three]");
        var rungs = Options.Number("--rungs", "The rungs of each ladder. [default: 6]", 1, 50);
        var strength = Options.Number("--strength", "The strength of the top rung. [default: 1]", 0.001, 1);
        var command = Options.Command(
            "ladder", "Make ladders of blocking, mosquito noise and contouring for the JND test.",
            "colorpipe trial ladder --clips clips.csv -o ladders");
        Array.ForEach<Option>([clips, output, defect, rungs, strength], command.Add);
        command.SetAction(parsed =>
        {
            var usual = new LadderOptions();
            var options = usual with
            {
                Defects = parsed.GetValue(defect) is { } chosen ? [chosen] : usual.Defects,
                Rungs = parsed.GetValue(rungs) ?? usual.Rungs,
                Strength = parsed.GetValue(strength) ?? usual.Strength,
            };
            string list;
            using (var bar = terminal.Progress("Making ladders"))
                list = DefectLadder.Make(
                    parsed.GetRequiredValue(clips), parsed.GetRequiredValue(output), options, bar, terminal.Cancellation);
            terminal.Row("Conditions", list);
        });
        return command;
    }
}
