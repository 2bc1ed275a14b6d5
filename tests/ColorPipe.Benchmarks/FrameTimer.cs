using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Engines;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.NoEmit;

namespace ColorPipe.Benchmarks;

/// <summary>Times one frame's work with BenchmarkDotNet, which needs a public class that is not sealed.</summary>
public class FrameTimer
{
    /// <summary>Frames that are not timed, so that the kernels are compiled and the pages are mapped.</summary>
    private const int WarmupFrames = 3;

    // BenchmarkDotNet makes the instance, so the work reaches it through the class.
    private static Action? _nextWork;

    private readonly Action _work = _nextWork!;

    /// <summary>The work that is timed.</summary>
    [Benchmark]
    public void Frame() => _work();

    /// <summary>One frame an iteration, with no outlier dropped, since that is how ffmpeg's bench filter counts.</summary>
    internal static Job EachOf(int frames) => Job.Default
        .WithStrategy(RunStrategy.Monitoring)
        .WithWarmupCount(WarmupFrames)
        .WithIterationCount(frames)
        .WithOutlierMode(Perfolizer.Mathematics.OutlierDetection.OutlierMode.DontRemove);

    /// <summary>Runs in this process, on the frames that the peer was given.</summary>
    internal static double BestMilliseconds(Job job, string folder, Action work)
    {
        _nextWork = work;
        var log = new AccumulationLogger();
        var config = ManualConfig.CreateEmpty()
            .AddJob(job.WithToolchain(InProcessNoEmitToolchain.Instance))
            .AddColumnProvider(BenchmarkDotNet.Columns.DefaultColumnProviders.Instance)
            .AddLogger(log)
            .WithArtifactsPath(folder)
            .WithOptions(ConfigOptions.DisableLogFile);
        return BenchmarkRunner.Run<FrameTimer>(config).Reports is [{ ResultStatistics: { } nanoseconds }]
            ? nanoseconds.Min / 1e6
            : throw new InvalidOperationException($"BenchmarkDotNet: {log.GetLog()}");
    }
}
