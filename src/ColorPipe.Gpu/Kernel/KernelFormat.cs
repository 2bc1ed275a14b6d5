namespace ColorPipe.Gpu;

/// <summary>A pixel format as the kernel's <c>Format</c> sees it: where each channel's bits lie in a band.</summary>
internal readonly record struct KernelFormat(
    int Red, int Green, int Blue, int Alpha, int PixelBits, uint Mask, int Peak, int Flags)
{
    private const int Half = 1, Single = 2, BigEndian = 4, HasAlpha = 8;

    /// <summary>Vulkan's A2B10G10R10. Its two bits of alpha take the low bits of an opaque 1023.</summary>
    public static KernelFormat Display10 => new(0, 10, 20, 30, 32, 1023, 1023, HasAlpha);

    /// <summary>The same pixels, read as opaque.</summary>
    public KernelFormat Opaque => this with { Flags = Flags & ~HasAlpha };

    /// <summary>A band in which each plane, if there are several, takes <paramref name="planeBytes"/>.</summary>
    public static KernelFormat Of(PixelFormat format, int planeBytes)
    {
        if (format.IsPacked)
            return new(22, 12, 2, 0, 32, 1023, 1023, format.Layout == ChannelLayout.DpxBigEndian ? BigEndian : 0);
        var sampleBits = 8 * format.BytesPerSample;
        var step = format.PlaneCount > 1 ? 8 * planeBytes : sampleBits;
        var (red, blue) = format.Layout == ChannelLayout.Bgra ? (2 * step, 0) : (0, 2 * step);
        var flags = format.Sample switch { SampleType.HalfFloat => Half, SampleType.SingleFloat => Single, _ => 0 };
        return new(
            red, step, blue, 3 * step, 8 * format.BytesPerPixel, uint.MaxValue >> (32 - sampleBits), format.Peak,
            flags | (format.HasAlpha ? HasAlpha : 0));
    }
}
