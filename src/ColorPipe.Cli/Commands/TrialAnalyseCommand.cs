namespace ColorPipe.Cli;

internal static class TrialAnalyseCommand
{
    public static Command Create(Terminal terminal) => Options.Command("analyse", "", "colorpipe analyse");
}
