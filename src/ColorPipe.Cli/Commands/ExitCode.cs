namespace ColorPipe.Cli;

internal static class ExitCode
{
    public const int Success = 0;
    public const int OutOfTolerance = 1;
    public const int BadInput = 2;

    /// <summary>128 + SIGINT, as shells report it.</summary>
    public const int Interrupted = 130;
}
