namespace ColorPipe.Cli;

internal static class ConformCommand
{
    public static Command Create(Terminal terminal) => Options.Command("conform", "", "colorpipe conform");
}
