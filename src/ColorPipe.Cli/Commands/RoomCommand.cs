namespace ColorPipe.Cli;

internal static class RoomCommand
{
    public static Command Create(Terminal terminal) => Options.Command("room", "", "colorpipe room");
}
