namespace ColorPipe.Cli;

internal static class TrialCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = Options.Command(
            "trial", "Plan, run and analyse viewing tests.",
            "colorpipe trial plan --protocol dspds --clips clips.csv --conditions looks.csv -o plan.json");
        command.Add(TrialAnalyseCommand.Create(terminal));
        return command;
    }
}
