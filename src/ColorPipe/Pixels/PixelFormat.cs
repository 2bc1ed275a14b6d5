namespace ColorPipe;

/// <summary>How one channel of one pixel is stored, in the machine's byte order. Integers are full range.</summary>
public enum SampleType
{
    /// <summary>One byte.</summary>
    Bits8,

    /// <summary>0 to 1023, in the low bits of a 16-bit word or packed as DPX.</summary>
    Bits10,

    /// <summary>0 to 4095, in the low bits of a 16-bit word.</summary>
    Bits12,

    /// <summary>A 16-bit word.</summary>
    Bits16,

    /// <summary>IEEE 754 binary16.</summary>
    HalfFloat,

    /// <summary>IEEE 754 binary32.</summary>
    SingleFloat,
}

/// <summary>How the channels of a frame are arranged.</summary>
public enum ChannelLayout
{
    /// <summary>Interleaved R, G, B.</summary>
    Rgb,

    /// <summary>Interleaved R, G, B, A.</summary>
    Rgba,

    /// <summary>Interleaved B, G, R, A.</summary>
    Bgra,

    /// <summary>Three planes: R, G, B.</summary>
    PlanarRgb,

    /// <summary>Four planes: R, G, B, A.</summary>
    PlanarRgba,

    /// <summary>A big-endian 32-bit word a pixel: R in bits 31–22, G in 21–12, B in 11–2. For 10 bits only.</summary>
    DpxBigEndian,

    /// <summary>The same word, little-endian.</summary>
    DpxLittleEndian,
}

/// <summary>The arrangement of a frame's pixels in memory.</summary>
/// <param name="Layout">How the channels are arranged.</param>
/// <param name="Sample">How each is stored.</param>
public readonly record struct PixelFormat(ChannelLayout Layout, SampleType Sample)
{
    /// <summary>Packed 10-bit DPX, big-endian: the usual film frame.</summary>
    public static PixelFormat Dpx10 => new(ChannelLayout.DpxBigEndian, SampleType.Bits10);

    /// <summary>1 for interleaved and packed layouts, else 3 or 4.</summary>
    public int PlaneCount => Layout switch { ChannelLayout.PlanarRgb => 3, ChannelLayout.PlanarRgba => 4, _ => 1 };

    /// <summary>The bytes from one pixel to the next within a plane.</summary>
    public int BytesPerPixel => IsPacked ? 4 : PlaneCount > 1 ? BytesPerSample : (HasAlpha ? 4 : 3) * BytesPerSample;

    /// <summary>True where there is an alpha channel.</summary>
    public bool HasAlpha => Layout is ChannelLayout.Rgba or ChannelLayout.Bgra or ChannelLayout.PlanarRgba;

    internal bool IsPacked => Layout is ChannelLayout.DpxBigEndian or ChannelLayout.DpxLittleEndian;

    internal bool IsFloat => Sample is SampleType.HalfFloat or SampleType.SingleFloat;

    internal int BytesPerSample => Sample switch { SampleType.Bits8 => 1, SampleType.SingleFloat => 4, _ => 2 };

    /// <summary>The stored value that stands for 1.</summary>
    internal int Peak => Sample switch
    {
        SampleType.Bits8 => 255,
        SampleType.Bits10 => 1023,
        SampleType.Bits12 => 4095,
        SampleType.Bits16 => 65535,
        _ => 1,
    };
}
