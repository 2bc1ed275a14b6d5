using System.Diagnostics;

namespace ColorPipe.Benchmarks;

/// <summary>Measures runs that write many files.</summary>
internal static class ToolRuns
{
    /// <summary>Each run writes to an empty folder, so that none pays for deleting the last one's files.</summary>
    public static double Best(int runs, string folder, Func<double> run) => Enumerable.Range(0, runs).Min(_ =>
    {
        Directory.CreateDirectory(folder);
        var seconds = run();
        Directory.Delete(folder, recursive: true);
        return seconds;
    });

    /// <summary>A run's time and peak memory.</summary>
    public static (double Seconds, double Mebibytes) Watch(string program, string[] arguments, Action meanwhile)
    {
        var clock = Stopwatch.StartNew();
        var peak = 0L;
        using var process = Process.Start(
            new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        for (; !process.WaitForExit(5); meanwhile())
        {
            try
            {
                process.Refresh();
                peak = Math.Max(peak, process.PeakWorkingSet64);
            }
            catch (InvalidOperationException)
            {
                // It ended between the two calls.
            }
        }

        meanwhile();
        return process.ExitCode == 0
            ? (clock.Elapsed.TotalSeconds, peak / 1048576.0)
            : throw new InvalidOperationException(process.StandardError.ReadToEnd());
    }
}
