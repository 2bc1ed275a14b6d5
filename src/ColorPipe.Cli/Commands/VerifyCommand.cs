namespace ColorPipe.Cli;

internal static class VerifyCommand
{
    public static Command Create(Terminal terminal) => Options.Command("verify", "", "colorpipe verify");
}
