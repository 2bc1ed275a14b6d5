namespace ColorPipe;

/// <summary>Settles what a LUT file leaves open.</summary>
public sealed record LutReadOptions
{
    /// <summary>The bit depth of a text file's integer entries, from 8 to 16, in place of its header's or the guess.</summary>
    public int? Bits { get; init; }

    /// <summary>
    /// Which correction to take from a .ccc, .cdl or EDL that holds several: its id, an event's number, clip or reel, or
    /// <c>#n</c> for its position from 0.
    /// </summary>
    public string? CdlId { get; init; }

    /// <summary>Marks the LUT as taking legal-range codes, where the file does not say so. It changes no value.</summary>
    public bool LegalRangeInput { get; init; }

    /// <summary>Marks the LUT as giving legal-range codes, where the file does not say so. It changes no value.</summary>
    public bool LegalRangeOutput { get; init; }
}
