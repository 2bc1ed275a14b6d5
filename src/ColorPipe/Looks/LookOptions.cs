namespace ColorPipe;

/// <summary>How the reference's white is brought to the target.</summary>
public enum WhiteMapping
{
    /// <summary>Keeps the reference's colours, and scales their luminance until its white just fits.</summary>
    Fit,

    /// <summary>Matches cd/m².</summary>
    Absolute,

    /// <summary>Maps white to white, by the Bradford transform.</summary>
    Adapt,
}

/// <summary>What becomes of shadows that are darker than the target can go.</summary>
public enum BlackMapping
{
    /// <summary>Eases them into the target's black, so that every step stays distinct.</summary>
    Blend,

    /// <summary>Leaves all that can be reached exact, and crushes the rest.</summary>
    Clip,
}

/// <summary>What becomes of colours that the target cannot show.</summary>
public enum GamutMapping
{
    /// <summary>Leaves every reachable colour exact, and takes the rest to the nearest colour of the same hue.</summary>
    Clip,

    /// <summary>Rolls chroma off from four fifths of the way to the boundary, so that gradations beyond it survive.</summary>
    Compress,
}

/// <summary>How a <see cref="FilmLook"/> is built.</summary>
public sealed record LookOptions
{
    /// <summary>Nodes along each axis, from 2 to 129.</summary>
    public int Size { get; init; } = 65;

    /// <summary>
    /// Rounds the nodes to codes of this many bits, from 8 to 16. Legal range is that of this depth, or of 10 bits.
    /// </summary>
    public int? Bits { get; init; }

    /// <summary>How white is mapped.</summary>
    public WhiteMapping White { get; init; }

    /// <summary>How black is mapped.</summary>
    public BlackMapping Black { get; init; }

    /// <summary>How colours outside the target's gamut are mapped.</summary>
    public GamutMapping Gamut { get; init; }

    /// <summary>Moves the nodes so that the error after tetrahedral interpolation is least. False keeps plain samples.</summary>
    public bool TuneNodes { get; init; } = true;

    /// <summary>
    /// Offsets in printer points, of 0.025 log exposure each, for a film reference; from −50 to 50. As at the printer,
    /// more light makes a denser print: +1 red is more cyan.
    /// </summary>
    public (double Red, double Green, double Blue) PrinterLights { get; init; }

    /// <summary>The LUT takes legal-range codes.</summary>
    public bool LegalRangeInput { get; init; }

    /// <summary>The LUT gives legal-range codes.</summary>
    public bool LegalRangeOutput { get; init; }

    /// <summary>
    /// Light that the target's room adds and its readings lack, as a share of its white, up to 0.1. The LUT allows for it.
    /// </summary>
    public double Flare { get; init; }
}
