namespace ColorPipe;

/// <summary>How an engine runs.</summary>
public sealed record EngineOptions
{
    /// <summary>How the 3D table is read between its nodes.</summary>
    public Interpolation Interpolation { get; init; }

    /// <summary>Dithers integer output, which hides bands.</summary>
    public bool Dither { get; init; }

    /// <summary>The CPU threads that share each frame, the caller's among them; 0 for one a processor.</summary>
    public int Threads { get; init; }
}
