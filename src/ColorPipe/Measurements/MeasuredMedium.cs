namespace ColorPipe;

/// <summary>What readings are of.</summary>
public enum MeasuredMedium
{
    /// <summary>The light of a display, or of a projector's screen.</summary>
    Emissive,

    /// <summary>The share of a lamp's light that a print gives back.</summary>
    Reflective,

    /// <summary>The share of a lamp's light that a film lets through.</summary>
    Transmissive,
}
