namespace ColorPipe.Media;

/// <summary>A frame that could not be read.</summary>
/// <param name="Frame">Its number.</param>
/// <param name="Message">One sentence that names the file, the cause and the remedy.</param>
public sealed record FrameFault(int Frame, string Message);

/// <summary>What a render did.</summary>
public sealed record RenderResult
{
    internal RenderResult()
    {
    }

    /// <summary>Frames written.</summary>
    public int Rendered { get; internal init; }

    /// <summary>Frames whose output was already there.</summary>
    public int Skipped { get; internal init; }

    /// <summary>Frames that could not be read, in order. In a movie or a raw stream each is black, to keep the timing.</summary>
    public IReadOnlyList<FrameFault> Faults { get; internal init; } = [];

    /// <summary>Frames that were asked for, or lie within the sequence, and are not in the source.</summary>
    public IReadOnlyList<FrameRange> Gaps { get; internal init; } = [];

    /// <summary>Sentences on what was assumed, for the user to see.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];
}
