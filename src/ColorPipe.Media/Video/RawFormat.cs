using System.Numerics.Tensors;

namespace ColorPipe.Media;

/// <summary>One of ffmpeg's RGB pixel formats: rows with no padding, and planes in the order G, B, R, A.</summary>
internal sealed record RawFormat(string Name, PixelFormat Format, RawFormat.Storage Stored = RawFormat.Storage.AsInMemory)
{
    private static readonly RawFormat[] All =
    [
        new("rgb24", new(ChannelLayout.Rgb, SampleType.Bits8)),
        new("bgr24", new(ChannelLayout.Rgb, SampleType.Bits8), Storage.BlueFirst),
        new("rgba", new(ChannelLayout.Rgba, SampleType.Bits8)),
        new("bgra", new(ChannelLayout.Bgra, SampleType.Bits8)),
        new("rgb48le", new(ChannelLayout.Rgb, SampleType.Bits16)),
        new("rgb48be", new(ChannelLayout.Rgb, SampleType.Bits16), Storage.BigEndian),
        new("rgba64le", new(ChannelLayout.Rgba, SampleType.Bits16)),
        new("rgba64be", new(ChannelLayout.Rgba, SampleType.Bits16), Storage.BigEndian),
        new("xyz12le", new(ChannelLayout.Rgb, SampleType.Bits12), Storage.HighBits),
        new("rgbf32le", new(ChannelLayout.Rgb, SampleType.SingleFloat)),
        new("rgbaf16le", new(ChannelLayout.Rgba, SampleType.HalfFloat)),
        new("rgbaf32le", new(ChannelLayout.Rgba, SampleType.SingleFloat)),
        .. Enum.GetValues<SampleType>().SelectMany(sample => new[] { Planar(sample, false), Planar(sample, true) }),
    ];

    /// <summary>How the stream differs from the frame in memory.</summary>
    internal enum Storage
    {
        AsInMemory,
        BigEndian,
        HighBits,
        BlueFirst,
    }

    /// <summary>As in ffmpeg, a name with no byte order means the machine's.</summary>
    public static RawFormat Named(string name) =>
        Array.Find(All, format => format.Name == name || format.Name == name + "le") ?? throw new ColorPipeException(
            $"'{name}' is not an RGB pixel format that can be piped; "
            + $"use one of {string.Join(", ", All.Select(format => format.Name))}.");

    public static RawFormat Planar(SampleType sample, bool alpha)
    {
        var format = Frames.Planar(sample, alpha);
        var depth = sample == SampleType.Bits8 ? "" : $"{(format.IsFloat ? "f" : "")}{sample.Bits()}le";
        return new($"{(alpha ? "gbrap" : "gbrp")}{depth}", format);
    }

    /// <summary>A view of a frame's bytes as they lie in the stream.</summary>
    public FrameView View(Span<byte> bytes, int width, int height)
    {
        var plane = width * height * Format.BytesPerPixel;
        return Format.PlaneCount == 1
            ? new(bytes, width, height, Format)
            : new(bytes[(2 * plane)..], bytes, bytes[plane..], bytes[(3 * plane)..], width, height, Format);
    }

    /// <summary>Reads a frame, and returns the bytes that came: fewer than a frame's where the stream ends.</summary>
    public int Read(Stream stream, FrameView frame)
    {
        var total = 0;
        var hasPadding = frame.Stride != frame.Width * Format.BytesPerPixel;
        for (var place = 0; place < Format.PlaneCount; place++)
        {
            var plane = Format.PlaneCount > 1 && place < 3 ? (place + 1) % 3 : place;
            for (var y = 0; y < (hasPadding ? frame.Height : 1); y++)
            {
                var bytes = hasPadding ? frame.RowOf(y, plane) : frame.Plane(plane);
                var count = stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
                total += count;
                if (count < bytes.Length)
                    return total;
                Rearrange(bytes, toStream: false);
            }
        }

        return total;
    }

    /// <summary>Turns the frame in memory into the stream's bytes, or back, in place.</summary>
    public void Rearrange(Span<byte> bytes, bool toStream)
    {
        if (Stored == Storage.BigEndian)
            Frames.SwapWords(bytes);
        else if (Stored == Storage.HighBits && toStream)
            TensorPrimitives.ShiftLeft(Frames.Words(bytes), 4, Frames.Words(bytes));
        else if (Stored == Storage.HighBits)
            TensorPrimitives.ShiftRightLogical(Frames.Words(bytes), 4, Frames.Words(bytes));
        for (var i = 0; Stored == Storage.BlueFirst && i < bytes.Length; i += 3)
            (bytes[i], bytes[i + 2]) = (bytes[i + 2], bytes[i]);
    }
}
