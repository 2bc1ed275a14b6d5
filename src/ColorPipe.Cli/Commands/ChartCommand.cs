namespace ColorPipe.Cli;

internal static class ChartCommand
{
    public static Command Create(Terminal terminal) => Options.Command("chart", "", "colorpipe chart");
}
