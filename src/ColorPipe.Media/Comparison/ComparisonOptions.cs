namespace ColorPipe.Media;

/// <summary>A measure of how two pictures differ.</summary>
public enum PictureMetric
{
    /// <summary>CIEDE2000 against the reference device's white.</summary>
    DeltaE00,

    /// <summary>ΔE ITP (ITU-R BT.2124).</summary>
    DeltaEItp,

    /// <summary>The peak signal-to-noise ratio of R, G and B in dB, up to the 100 that equal pictures get.</summary>
    Psnr,

    /// <summary>The structural similarity of R, G and B, as ffmpeg finds it: 1 for equal pictures.</summary>
    Ssim,

    /// <summary>CIEDE2000 once detail is weighted by the eye's contrast sensitivity at the viewing distance.</summary>
    FilteredDeltaE,
}

/// <summary>One side of a comparison: frames, which go through a LUT if there is one, and then to a device.</summary>
/// <param name="Source">The frames. They stay the caller's to dispose.</param>
/// <param name="Device">What turns them into light.</param>
/// <param name="Lut">What they go through first.</param>
public sealed record ComparisonSide(FrameSource Source, ColourDevice Device, Lut? Lut = null)
{
    /// <summary>The files that hold the frames, in order.</summary>
    public IReadOnlyList<string> Files => Source is SequenceSource sequence ? sequence.Files.Paths.AsReadOnly() : [Source.Name];
}

/// <summary>How pictures are compared.</summary>
public sealed record ComparisonOptions
{
    /// <summary>What to measure. The first is the one that maps show.</summary>
    public IReadOnlyList<PictureMetric> Metrics { get; init; } = Enum.GetValues<PictureMetric>();

    /// <summary>The viewer's distance in picture heights, from 0.25 to 20.</summary>
    public double ViewingDistance { get; init; } = 2;

    /// <summary>Scales the test's light so that its white is as bright as the reference's, in place of comparing cd/m².</summary>
    public bool MatchWhite { get; init; }

    /// <summary>The frames to compare, by the reference's numbers; null for all.</summary>
    public FrameRange? Frames { get; init; }

    /// <summary>Where to write a map of each frame, such as <c>maps/map.####.dpx</c>; null for none.</summary>
    public string? Maps { get; init; }

    /// <summary>The difference that a map shows as white: a ΔE, an RMS error in % of full code, or 100 × (1 − SSIM).</summary>
    public double MapScale { get; init; } = 10;

    /// <summary>The threads that share each frame; 0 for one a processor. The figures do not depend on it.</summary>
    public int Threads { get; init; }
}
