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
    /// <summary>Leaves every reachable colour exact, and takes the rest to about the nearest colour.</summary>
    Clip,

    /// <summary>Rolls chroma off from four fifths of the way to the boundary, so that gradations beyond it survive.</summary>
    Compress,
}

/// <summary>What becomes of highlights that are brighter than the target can go.</summary>
public enum ToneMapping
{
    /// <summary>Treats them as any other colour outside the gamut.</summary>
    Clip,

    /// <summary>Keeps the reference's cd/m² up to a knee, and rolls the rest off to the target's peak (ITU-R BT.2390).</summary>
    Bt2390,
}

/// <summary>Where the video-card curves belong that a target was read through.</summary>
public enum VideoCardMapping
{
    /// <summary>In the card, which must keep them loaded.</summary>
    Leave,

    /// <summary>In the LUT, for a card that holds none or for an output that passes it by.</summary>
    Fold,
}
