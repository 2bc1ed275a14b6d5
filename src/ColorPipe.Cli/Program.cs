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
        var root = new RootCommand("Device models, film-look LUTs, real-time rendering and the checks that prove them.")
        {
            FitCommand.Create(terminal),
            EvalCommand.Create(terminal),
            LutCommand.Create(terminal),
            ApplyCommand.Create(terminal),
            PlayCommand.Create(terminal),
            ConvertCommand.Create(terminal),
            InfoCommand.Create(terminal),
            ChartCommand.Create(terminal),
            VerifyCommand.Create(terminal),
            ConformCommand.Create(terminal),
            DriftCommand.Create(terminal),
            RefitCommand.Create(terminal),
            CcmxCommand.Create(terminal),
            CompareCommand.Create(terminal),
            RoomCommand.Create(terminal),
            TrialCommand.Create(terminal),
        };
        CommandWithExample.ExtendHelp(root);
        var parsed = root.Parse(arguments.Length == 0 ? ["--help"] : arguments, new() { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            terminal.Fail($"{parsed.Errors[0].Message.TrimEnd('.')}; see --help.");
            return ExitCode.BadInput;
        }

        try
        {
            return parsed.Invoke(new() { Output = terminal.Out, Error = terminal.Error, EnableDefaultExceptionHandler = false });
        }
        catch (Exception error) when (error is ColorPipeException or IOException or UnauthorizedAccessException)
        {
            terminal.Fail(error.Message);
            return ExitCode.BadInput;
        }
        catch (OperationCanceledException)
        {
            terminal.Fail("stopped.");
            return ExitCode.Interrupted;
        }
    }
}
