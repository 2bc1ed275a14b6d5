using ColorPipe.Playback;

namespace ColorPipe.Tests;

/// <summary>A clock that moves only when it sleeps, so that no result depends on the computer's speed.</summary>
internal sealed class SimulatedClock : PlaybackClock
{
    /// <summary>Even a sleep that rounding has shrunk to nothing must move the clock, or a wait would never end.</summary>
    private const double LeastSleepSeconds = 1e-9;

    private double _now;

    /// <summary>Raised on the thread that slept.</summary>
    public event Action? Slept;

    public override double Now => _now;

    public override void Sleep(double seconds)
    {
        _now += Math.Max(seconds, LeastSleepSeconds);
        Slept?.Invoke();
    }

    public TimeProvider AsTimeProvider() => new Timestamps(this);

    private sealed class Timestamps(SimulatedClock clock) : TimeProvider
    {
        public override long TimestampFrequency => TimeSpan.TicksPerSecond;

        public override long GetTimestamp() => (long)(clock.Now * TimestampFrequency);
    }
}
