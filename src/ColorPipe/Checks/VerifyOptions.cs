namespace ColorPipe;

/// <summary>What a <see cref="Verification"/> expects, and how much error it allows.</summary>
public sealed record VerifyOptions
{
    /// <summary>The device that shows the look. With it, colours are expected as a look for it would map them.</summary>
    public ColourDevice? Target { get; init; }

    /// <summary>The LUT that the picture went through. It needs a <see cref="Target"/>.</summary>
    public Lut? Lut { get; init; }

    /// <summary>
    /// The white mapping to expect. Null takes the one that the LUT records, or else <see cref="WhiteMapping.Fit"/> for a
    /// look or for relative readings, and <see cref="WhiteMapping.Absolute"/> otherwise.
    /// </summary>
    public WhiteMapping? White { get; init; }

    /// <summary>
    /// The black mapping to expect. Null takes the one that the LUT records, or else <see cref="BlackMapping.Blend"/> with a
    /// target or where <see cref="White"/> asks for a mapping, and the reference's own black otherwise.
    /// </summary>
    public BlackMapping? Black { get; init; }

    /// <summary>How the pictures are coded. Null takes the coding that the LUT records, or else the reference's own.</summary>
    public LookInput? Input { get; init; }

    /// <summary>The look's <see cref="LookOptions.Exposure"/>. Null takes the one that the LUT records, or else 0.</summary>
    public double? Exposure { get; init; }

    /// <summary>The depth of the signal from the LUT to the target, from 8 to 16. Null takes the LUT's, or else 12.</summary>
    public int? Bits { get; init; }

    /// <summary>Holds colours outside the target's gamut to the tolerances too.</summary>
    public bool JudgeAllColours { get; init; }

    /// <summary>The greatest mean ΔE00.</summary>
    public double MeanTolerance { get; init; } = 1;

    /// <summary>The greatest 95th percentile of ΔE00.</summary>
    public double P95Tolerance { get; init; } = 2;

    /// <summary>The greatest ΔE00 of any patch.</summary>
    public double MaxTolerance { get; init; } = 4;

    /// <summary>The greatest mean ΔE ITP, for an HDR reference. Null sets no limit.</summary>
    public double? MeanItpTolerance { get; init; }

    /// <summary>The greatest ΔE ITP of any patch, for an HDR reference. Null sets no limit.</summary>
    public double? MaxItpTolerance { get; init; }
}
