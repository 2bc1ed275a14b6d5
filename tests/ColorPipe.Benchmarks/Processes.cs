using System.Diagnostics;

namespace ColorPipe.Benchmarks;

/// <summary>Times whole processes: the peers, and our own tool.</summary>
internal static class Processes
{
    /// <summary>The built <c>colorpipe</c> executable.</summary>
    public static string Tool { get; } =
        Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "ColorPipe.Cli.exe" : "ColorPipe.Cli");

    /// <summary>Wall-clock seconds from start to exit. Throws where the program fails.</summary>
    public static double Seconds(string program, params IEnumerable<string> arguments)
    {
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(
            new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        var errors = process.StandardError.ReadToEndAsync();
        process.StandardOutput.BaseStream.CopyTo(Stream.Null);
        process.WaitForExit();
        return process.ExitCode == 0 ? clock.Elapsed.TotalSeconds
            : throw new InvalidOperationException($"{program}: {errors.Result}");
    }
}
