namespace ColorPipe;

/// <summary>How a 3D table is read between its nodes.</summary>
public enum Interpolation
{
    /// <summary>Four nodes; greys depend on grey nodes alone.</summary>
    Tetrahedral,

    /// <summary>Eight nodes.</summary>
    Trilinear,
}
