namespace ColorPipe.Cli;

internal static class LutCommand
{
    public static Command Create(Terminal terminal) => Options.Command("lut", "", "colorpipe lut");
}
