namespace ColorPipe.Cli;

internal static class DriftCommand
{
    public static Command Create(Terminal terminal) => Options.Command("drift", "", "colorpipe drift");
}
