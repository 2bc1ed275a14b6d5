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
