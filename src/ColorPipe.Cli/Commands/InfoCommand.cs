namespace ColorPipe.Cli;

internal static class InfoCommand
{
    public static Command Create(Terminal terminal) => Options.Command("info", "", "colorpipe info");
}
