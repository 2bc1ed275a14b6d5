namespace ColorPipe.Media;

internal delegate void FrameTransform(ReadOnlyFrameView source, FrameView destination);

/// <summary>
/// A frame on its way from a reader, through a transform, to a writer. The writer pulls a strip at a time, so that the
/// pixels stay in the processor's cache from the read to the write.
/// </summary>
internal sealed class Strips(PictureReader reader, FrameTransform transform, FrameBuffer input, FrameBuffer output)
{
    /// <summary>The period of the engines' dither, so that strips give the same pixels as a whole frame.</summary>
    public const int UsualHeight = 64;

    public PictureInfo Info => reader.Info;

    public int Height { get; init; } = UsualHeight;

    /// <summary>The LUT that the transform applies; null where values keep their meaning.</summary>
    public Lut? Lut { get; init; }

    /// <summary>The strip from row <paramref name="top"/>, in memory that the caller may change until the next call.</summary>
    public FrameView Read(int top, PixelFormat format)
    {
        var destination = output.View(Info.Width, Math.Min(Height, Info.Height - top), format);

        // In place, a strip takes up half as much of the cache.
        if (format == Info.Format)
            reader.Read(top, destination);
        transform(format == Info.Format ? destination : reader.Peek(top, destination.Height, input), destination);
        return destination;
    }

    public void ReadAll(FrameView frame)
    {
        for (var top = 0; top < Info.Height; top += Height)
        {
            var source = reader.Peek(top, Math.Min(Height, Info.Height - top), input);
            transform(source, frame.Strip(top, source.Height));
        }
    }
}
