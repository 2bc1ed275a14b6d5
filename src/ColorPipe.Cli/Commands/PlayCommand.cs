namespace ColorPipe.Cli;

internal static class PlayCommand
{
    public static Command Create(Terminal terminal) => Options.Command("play", "", "colorpipe play");
}
