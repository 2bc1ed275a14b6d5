namespace ColorPipe.Cli;

internal static class Program
{
    private static int Main(string[] arguments)
    {
        using var cancellation = new CancellationTokenSource();
        Console.CancelKeyPress += (_, press) =>
        {
            // The first Ctrl-C lets the command clean up; a second ends the process at once.
            press.Cancel = !cancellation.IsCancellationRequested;
            cancellation.Cancel();
        };
        return Run(arguments, Terminal.OfProcess(cancellation.Token));
    }

    public static int Run(string[] arguments, Terminal terminal)
    {
        var root = CommandTree.Create(terminal, arguments.FirstOrDefault());
        var parsed = root.Parse(arguments.Length == 0 ? ["--help"] : arguments, new() { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            // A mistyped word explains whatever else is missing, so it is named first.
            terminal.Fail(parsed.UnmatchedTokens is [var word, ..]
                ? $"'{word}' is not a command, option or argument here; see --help."
                : $"{parsed.Errors[0].Message.TrimEnd('.')}; see --help.");
            return ExitCode.BadInput;
        }

        using var names = Setting.UseNames(SettingFlags.NameOf);
        try
        {
            return parsed.Invoke(new() { Output = terminal.Out, Error = terminal.Error, EnableDefaultExceptionHandler = false });
        }
        catch (Exception error) when (error is ColorPipeException or IOException or UnauthorizedAccessException)
        {
            terminal.Fail(error.Message);
            return ExitCode.BadInput;
        }
        catch (Exception error) when (error.GetBaseException() is OperationCanceledException
            || error is OperationCanceledException)
        {
            terminal.Fail("stopped.");
            return ExitCode.Interrupted;
        }
    }
}
