namespace ColorPipe;

/// <summary>How a LUT is written. The defaults keep it exact wherever the format can.</summary>
public sealed record LutSaveOptions
{
    /// <summary>Nodes along each axis: 2 to 256 for a 3D table, up to 1,048,576 for a 1D one. Null keeps the LUT's own.</summary>
    public int? Size { get; init; }

    /// <summary>Rounds the nodes to codes of this many bits, from 8 to 16, and sets the depth of an integer format.</summary>
    public int? Bits { get; init; }

    /// <summary>Which variant of .cube or .3dl to write.</summary>
    public LutDialect Dialect { get; init; }

    /// <summary>The inputs that the written table is to cover. Null keeps the LUT's own.</summary>
    public (double Min, double Max)? Domain { get; init; }

    /// <summary>Lets a format that holds only 0 to 1 clip inputs and entries beyond that, where it would refuse.</summary>
    public bool Clip { get; init; }

    /// <summary>How 3D tables are read when they are resampled, and when the added error is measured.</summary>
    public Interpolation Interpolation { get; init; }

    /// <summary>The curve that spaces the nodes of a baked 3D table, where the format holds one.</summary>
    public LutShaper Shaper { get; init; }

    /// <summary>
    /// The space whose primaries the LUT takes, for a format that states them, as madVR's does. Null is a look's
    /// reference, or else BT.709.
    /// </summary>
    public ColourDevice? InputSpace { get; init; }
}

/// <summary>A 1D table before a 3D one, which crowds the nodes towards black. Each is scaled to fill the cube.</summary>
public enum LutShaper
{
    /// <summary>
    /// The LUT's own leading curves, or <see cref="Log"/> where the input is scene-linear and that does better.
    /// </summary>
    Auto,

    /// <summary>No shaper: the nodes are evenly spaced.</summary>
    None,

    /// <summary>A logarithm over the 14 stops below the domain's top, straight through zero, and mirrored below it.</summary>
    Log,

    /// <summary>The curve of ACEScct (S-2016-001).</summary>
    Acescct,

    /// <summary>The curve of SMPTE ST 2084, with the domain's top as its peak.</summary>
    Pq,
}

/// <summary>A variant of a LUT format.</summary>
public enum LutDialect
{
    /// <summary>The variant that most programs load.</summary>
    Portable,

    /// <summary>.cube with one table and DOMAIN_MIN and DOMAIN_MAX.</summary>
    Adobe,

    /// <summary>.cube with a shaper, INPUT_RANGE and VIDEO_RANGE keywords.</summary>
    Resolve,

    /// <summary>.3dl with a 3DMESH header, whose size is a power of two plus one.</summary>
    Lustre,

    /// <summary>.3dl with no header, of any size.</summary>
    Flame,
}
