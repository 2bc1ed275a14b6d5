namespace ColorPipe.Cli;

internal static class ApplyCommand
{
    public static Command Create(Terminal terminal) => Options.Command("apply", "", "colorpipe apply");
}
