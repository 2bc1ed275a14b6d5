using ColorPipe.Trials;

namespace ColorPipe.Tests;

/// <summary>A run with no window, on a free port of loopback and a thread of its own.</summary>
internal sealed class LiveTrial : IAsyncDisposable
{
    private readonly CancellationTokenSource _stop = new(TimeSpan.FromMinutes(4));

    public LiveTrial(TrialPlan plan, string database, int? from = null)
    {
        Run = new(plan, database, new() { Port = 0, From = from, Player = new() { Headless = true, CpuOnly = true } });
        Report =
            Task.Factory.StartNew(() => Run.Run(_stop.Token), default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        Operator = TrialClient.Operator(Run.OperatorPage);
    }

    public TrialRun Run { get; }

    public Task<TrialRunReport> Report { get; }

    public TrialClient Operator { get; }

    public async ValueTask DisposeAsync()
    {
        await _stop.CancelAsync();
        await Report;
        Operator.Dispose();
        Run.Dispose();
        _stop.Dispose();
    }
}
