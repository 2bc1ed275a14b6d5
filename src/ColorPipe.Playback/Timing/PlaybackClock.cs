using System.Diagnostics;

namespace ColorPipe.Playback;

/// <summary>Steady time, in seconds.</summary>
internal class PlaybackClock
{
    private readonly long _start = Stopwatch.GetTimestamp();

    public virtual double Now => Stopwatch.GetElapsedTime(_start).TotalSeconds;

    /// <summary>Thread.Sleep can be 16 ms out on Windows, a whole frame at 60 a second.</summary>
    public virtual void Sleep(double seconds) => SDL.SDL3.SDL_DelayNS((ulong)Math.Ceiling(1e9 * seconds));
}
