namespace ColorPipe;

/// <summary>Settles what a LUT file leaves open.</summary>
public sealed record LutReadOptions
{
    /// <summary>The bit depth of a .3dl file's entries, from 8 to 16, in place of its header's or the guess.</summary>
    public int? Bits { get; init; }
}
