namespace ColorPipe.Cli;

internal static class EvalCommand
{
    public static Command Create(Terminal terminal) => Options.Command("eval", "", "colorpipe eval");
}
