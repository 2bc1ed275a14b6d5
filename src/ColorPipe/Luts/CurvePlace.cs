namespace ColorPipe;

/// <summary>Where a display runs its 1D calibration, in the path of the signal.</summary>
public enum CurvePlace
{
    /// <summary>The curves come first, and the 3D table takes what they give.</summary>
    BeforeCube,

    /// <summary>The 3D table comes first, and the curves drive the panel, as a video card's do.</summary>
    AfterCube,
}
