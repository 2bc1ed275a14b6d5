namespace ColorPipe;

/// <summary>A frame in the caller's own memory, to be read. Nothing is copied.</summary>
public readonly ref struct ReadOnlyFrameView
{
    private readonly ReadOnlySpan<byte> _first, _green, _blue, _alpha;

    /// <summary>A frame in one block. Planes, if any, follow one another, each of <c>stride × height</c> bytes.</summary>
    /// <param name="pixels">The memory.</param>
    /// <param name="width">Pixels in a row.</param>
    /// <param name="height">Rows.</param>
    /// <param name="format">The arrangement of the pixels.</param>
    /// <param name="stride">Bytes from one row to the next; 0 for rows with no padding.</param>
    public ReadOnlyFrameView(ReadOnlySpan<byte> pixels, int width, int height, PixelFormat format, int stride = 0)
        : this(
            pixels,
            PlaneOf(pixels, 1, width, height, format, stride),
            PlaneOf(pixels, 2, width, height, format, stride),
            PlaneOf(pixels, 3, width, height, format, stride),
            width, height, format, stride)
    {
    }

    /// <summary>A planar frame whose planes lie anywhere and share a stride. With three planes, alpha is empty.</summary>
    public ReadOnlyFrameView(
        ReadOnlySpan<byte> red, ReadOnlySpan<byte> green, ReadOnlySpan<byte> blue, ReadOnlySpan<byte> alpha,
        int width, int height, PixelFormat format, int stride = 0)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(width);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(height);
        if (format.IsPacked && format.Sample != SampleType.Bits10)
            throw new ArgumentException("The packed DPX layouts hold 10-bit samples only.", nameof(format));
        var rowBytes = checked(width * format.BytesPerPixel);
        Width = width;
        Height = height;
        Format = format;
        Stride = stride == 0 ? rowBytes : stride;
        ArgumentOutOfRangeException.ThrowIfLessThan(Stride, rowBytes, nameof(stride));
        var bytes = (long)Stride * (height - 1) + rowBytes;
        _first = Take(red, bytes);
        _green = Take(green, format.PlaneCount > 1 ? bytes : 0);
        _blue = Take(blue, format.PlaneCount > 1 ? bytes : 0);
        _alpha = Take(alpha, format.PlaneCount > 3 ? bytes : 0);
    }

    /// <summary>Pixels in a row.</summary>
    public int Width { get; }

    /// <summary>Rows.</summary>
    public int Height { get; }

    /// <summary>The arrangement of the pixels.</summary>
    public PixelFormat Format { get; }

    /// <summary>Bytes from one row to the next.</summary>
    public int Stride { get; }

    /// <summary>The bytes of a plane, from its first pixel to its last. An interleaved frame has plane 0 alone.</summary>
    public ReadOnlySpan<byte> Plane(int index) => index switch { 0 => _first, 1 => _green, 2 => _blue, _ => _alpha };

    private static ReadOnlySpan<byte> PlaneOf(
        ReadOnlySpan<byte> pixels, int index, int width, int height, PixelFormat format, int stride)
    {
        var start = (long)index * height * (stride == 0 ? (long)width * format.BytesPerPixel : stride);
        return index < format.PlaneCount && start >= 0 && start <= pixels.Length ? pixels[(int)start..] : default;
    }

    private static ReadOnlySpan<byte> Take(ReadOnlySpan<byte> plane, long bytes) => bytes <= plane.Length
        ? plane[..(int)bytes]
        : throw new ArgumentException("The memory is too short for a frame of this size, format and stride.");
}
