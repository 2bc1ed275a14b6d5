using System.Runtime.InteropServices;

namespace ColorPipe;

/// <summary>Changes the format of pixels and leaves their colour alone, on the caller's thread and with no allocation.</summary>
internal static class PixelConverter
{
    /// <summary>Integer output is rounded and clamped. Float output keeps any value, except that NaN counts as 0.</summary>
    public static void Convert(ReadOnlyFrameView source, FrameView destination) =>
        FrameJob.Run(source, destination, VectorPath.Best.Scale, dither: false, crew: null);

    /// <summary>One row as planar float, in which 1 is peak. Each span holds at least the frame's width.</summary>
    public static void ReadRow(ReadOnlyFrameView source, int y, Span<float> red, Span<float> green, Span<float> blue)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)y, (uint)source.Height, nameof(y));
        Convert(
            new(Row(source, 0, y), Row(source, 1, y), Row(source, 2, y), Row(source, 3, y), source.Width, 1, source.Format),
            new(
                MemoryMarshal.AsBytes(red), MemoryMarshal.AsBytes(green), MemoryMarshal.AsBytes(blue), [],
                source.Width, 1, new(ChannelLayout.PlanarRgb, SampleType.SingleFloat)));
    }

    private static ReadOnlySpan<byte> Row(ReadOnlyFrameView frame, int plane, int y) =>
        plane < frame.Format.PlaneCount ? frame.Plane(plane)[(y * frame.Stride)..] : [];
}
