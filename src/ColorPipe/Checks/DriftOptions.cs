namespace ColorPipe;

/// <summary>How much change a <see cref="DriftCheck"/> allows.</summary>
public sealed record DriftOptions
{
    /// <summary>The device whose look the baseline shows. With it, the check says what the drift does to that look.</summary>
    public ColourDevice? Reference { get; init; }

    /// <summary>For white's Δx, Δy and Δu′v′. The default is a review room's tolerance (SMPTE ST 431-1).</summary>
    public double WhiteTolerance { get; init; } = 0.002;

    /// <summary>For white's luminance, in percent.</summary>
    public double LuminanceTolerance { get; init; } = 5;

    /// <summary>For black and for contrast, in percent.</summary>
    public double ContrastTolerance { get; init; } = 25;

    /// <summary>For each primary's Δu′v′.</summary>
    public double PrimaryTolerance { get; init; } = 0.004;

    /// <summary>For the change in gamma. The default is about a review room's 2 %.</summary>
    public double GammaTolerance { get; init; } = 0.05;

    /// <summary>For the mean ΔE00 of the patches.</summary>
    public double MeanTolerance { get; init; } = 1;

    /// <summary>For the ΔE00 of any patch.</summary>
    public double MaxTolerance { get; init; } = 3;
}
