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
