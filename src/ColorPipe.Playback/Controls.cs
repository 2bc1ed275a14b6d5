namespace ColorPipe.Playback;

/// <summary>All that can change during playback, as one value, so that a frame never sees half of a change.</summary>
internal sealed record Controls
{
    public bool Paused { get; init; }

    public bool Loop { get; init; }

    public bool Stopped { get; init; }

    /// <summary>A frame to go to, until it is shown.</summary>
    public int? Seek { get; init; }

    public PlayerView View { get; init; }

    public double Divider { get; init; } = 0.5;

    public Lut? LutA { get; init; }

    public Lut? LutB { get; init; }

    public bool ShowB { get; init; }
}
