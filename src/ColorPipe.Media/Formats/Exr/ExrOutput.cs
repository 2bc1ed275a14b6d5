namespace ColorPipe.Media;

/// <summary>What to write: scan lines from the top down, whose colour and alpha are half or float.</summary>
internal sealed record ExrOutput(ExrBox DataWindow, ExrBox DisplayWindow, SampleType Sample, bool HasAlpha)
{
    /// <summary>One that <see cref="ExrCodings.IsWritten"/>.</summary>
    public ExrCoding Coding { get; init; } = ExrCoding.Zip;

    /// <summary>
    /// Null stands for all of the source's. Structural ones are passed over, the last of a name counts, and those that the
    /// format requires have their usual values unless they are here.
    /// </summary>
    public IReadOnlyList<ExrAttribute>? Attributes { get; init; }

    /// <summary>
    /// A file with the same data window, whose layer the new pixels replace. Its other channels are kept sample for sample, and
    /// its other parts byte for byte.
    /// </summary>
    public ExrReader? Source { get; init; }
}
