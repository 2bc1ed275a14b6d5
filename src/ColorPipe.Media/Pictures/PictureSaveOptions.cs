namespace ColorPipe.Media;

/// <summary>The channels that a file holds.</summary>
public enum PictureChannels
{
    /// <summary>Red, green and blue.</summary>
    Rgb,

    /// <summary>Red, green, blue and alpha.</summary>
    Rgba,

    /// <summary>One grey channel. It is written with BT.709's weights, which leave greys as they are.</summary>
    Luma,
}

/// <summary>How 10 and 12-bit samples lie in a DPX file's words.</summary>
public enum DpxPacking
{
    /// <summary>Method A: samples in the high bits of each word, and the spare bits zero.</summary>
    Filled,

    /// <summary>No spare bits: a sample may span two words.</summary>
    Packed,
}

/// <summary>The order of the bytes in a word.</summary>
public enum ByteOrder
{
    /// <summary>The most significant byte first.</summary>
    Big,

    /// <summary>The least significant byte first.</summary>
    Little,
}

/// <summary>How an OpenEXR file is compressed. None of these loses anything.</summary>
public enum ExrCompression
{
    /// <summary>Not at all.</summary>
    None,

    /// <summary>Deflate, a row at a time, which suits compositors.</summary>
    Zips,

    /// <summary>Deflate, 16 rows at a time.</summary>
    Zip,

    /// <summary>A wavelet and Huffman coding, which suits grain.</summary>
    Piz,
}

/// <summary>How a picture is stored. Whatever is null follows the source, as nearly as the format allows.</summary>
public sealed record PictureSaveOptions
{
    /// <summary>
    /// DPX: 8, 10, 12 or 16 bits. TIFF: 8, 16, 12 as in a DCDM, half or single. PNG: 8 or 16. OpenEXR: half or single.
    /// </summary>
    public SampleType? Depth { get; init; }

    /// <summary>The channels to write. Luma is for DPX only, and is written only when asked for.</summary>
    public PictureChannels? Channels { get; init; }

    /// <summary>The packing of a 10 or 12-bit DPX.</summary>
    public DpxPacking? DpxPacking { get; init; }

    /// <summary>The byte order of a DPX. Changing it drops the source's user data, whose layout is unknown.</summary>
    public ByteOrder? DpxByteOrder { get; init; }

    /// <summary>Writes the core DPX layout exactly (10-bit RGB, big-endian), with nothing of the source's header.</summary>
    public bool DpxCore { get; init; }

    /// <summary>The compression of OpenEXR; null for ZIP, or none where an ACES container stays one.</summary>
    public ExrCompression? ExrCompression { get; init; }
}
