namespace ColorPipe.Cli;

internal static class TrialCommand
{
    public static Command Create(Terminal terminal) => Options.Command("trial", "", "colorpipe trial");
}
