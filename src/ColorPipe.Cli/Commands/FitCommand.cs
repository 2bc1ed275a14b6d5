namespace ColorPipe.Cli;

internal static class FitCommand
{
    public static Command Create(Terminal terminal) => Options.Command("fit", "", "colorpipe fit");
}
