namespace ColorPipe.Cli;

internal static class ConvertCommand
{
    public static Command Create(Terminal terminal) => Options.Command("convert", "", "colorpipe convert");
}
