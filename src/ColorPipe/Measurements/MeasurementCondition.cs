namespace ColorPipe;

/// <summary>The light by which an instrument reads a print (ISO 13655). They differ on paper with brighteners.</summary>
public enum MeasurementCondition
{
    /// <summary>A tungsten lamp, with whatever ultraviolet it has.</summary>
    M0,

    /// <summary>D50, with its ultraviolet.</summary>
    M1,

    /// <summary>No ultraviolet.</summary>
    M2,

    /// <summary>No ultraviolet, and polarised.</summary>
    M3,
}
