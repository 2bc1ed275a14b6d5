using System.Buffers.Binary;
using System.Runtime.InteropServices;

namespace ColorPipe.Media;

/// <summary>Small operations on frames in memory.</summary>
internal static class Frames
{
    public static int ByteCount(int width, int height, PixelFormat format) =>
        checked(width * height * format.BytesPerPixel * format.PlaneCount);

    public static PixelFormat Interleaved(SampleType sample, bool alpha) =>
        new(alpha ? ChannelLayout.Rgba : ChannelLayout.Rgb, sample);

    public static PixelFormat Planar(SampleType sample, bool alpha) =>
        new(alpha ? ChannelLayout.PlanarRgba : ChannelLayout.PlanarRgb, sample);

    public static int Bits(this SampleType sample) => sample switch
    {
        SampleType.Bits8 => 8,
        SampleType.Bits10 => 10,
        SampleType.Bits12 => 12,
        SampleType.SingleFloat => 32,
        _ => 16,
    };

    /// <summary>The narrowest integer sample that holds so many bits, or else the widest.</summary>
    public static SampleType IntegerSample(int bits) =>
        bits switch { <= 8 => SampleType.Bits8, <= 10 => SampleType.Bits10, <= 12 => SampleType.Bits12, _ => SampleType.Bits16 };

    public static Span<ushort> Words(Span<byte> bytes) => MemoryMarshal.Cast<byte, ushort>(bytes);

    public static void SwapWords(Span<byte> bytes) => BinaryPrimitives.ReverseEndianness(Words(bytes), Words(bytes));

    /// <summary>Keeps the low byte of each word, in the first half of the same memory.</summary>
    public static Span<byte> NarrowWords(Span<byte> bytes)
    {
        for (var i = 0; i < bytes.Length / 2; i++)
            bytes[i] = bytes[2 * i];
        return bytes[..(bytes.Length / 2)];
    }

    public static Span<byte> RowOf(this FrameView frame, int y, int plane = 0) =>
        frame.Plane(plane).Slice(y * frame.Stride, frame.Width * frame.Format.BytesPerPixel);

    public static FrameView Strip(this FrameView frame, int top, int rows)
    {
        Span<byte> From(FrameView whole, int plane) =>
            plane < whole.Format.PlaneCount ? whole.Plane(plane)[(top * whole.Stride)..] : [];
        return new(From(frame, 0), From(frame, 1), From(frame, 2), From(frame, 3), frame.Width, rows, frame.Format, frame.Stride);
    }

    public static ReadOnlyFrameView Strip(this ReadOnlyFrameView frame, int top, int rows)
    {
        ReadOnlySpan<byte> From(ReadOnlyFrameView whole, int plane) =>
            plane < whole.Format.PlaneCount ? whole.Plane(plane)[(top * whole.Stride)..] : [];
        return new(From(frame, 0), From(frame, 1), From(frame, 2), From(frame, 3), frame.Width, rows, frame.Format, frame.Stride);
    }

    /// <summary>Reverses the order of the pixels in one row.</summary>
    public static void Mirror(Span<byte> row, int bytesPerPixel)
    {
        row.Reverse();
        for (var start = 0; start < row.Length; start += bytesPerPixel)
            row.Slice(start, bytesPerPixel).Reverse();
    }

    /// <summary>Copies a frame into any format. Slower than <see cref="PixelConverter"/>, but rounded from doubles.</summary>
    public static void Convert(ReadOnlyFrameView source, FrameView destination)
    {
        for (var y = 0; y < source.Height; y++)
        {
            if (source.Format == destination.Format)
            {
                for (var plane = 0; plane < source.Format.PlaneCount; plane++)
                {
                    var row = destination.RowOf(y, plane);
                    source.Plane(plane).Slice(y * source.Stride, row.Length).CopyTo(row);
                }

                continue;
            }

            for (var x = 0; x < source.Width; x++)
            {
                var (colour, alpha) = PixelAccess.Read(source, x, y);
                PixelAccess.Write(destination, x, y, colour, alpha);
            }
        }
    }
}
