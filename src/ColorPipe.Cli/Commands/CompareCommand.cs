namespace ColorPipe.Cli;

internal static class CompareCommand
{
    public static Command Create(Terminal terminal) => Options.Command("compare", "", "colorpipe compare");
}
