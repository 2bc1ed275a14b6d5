namespace ColorPipe.Media;

/// <summary>Headerless frames from the caller's stream.</summary>
internal sealed class RawSource(Stream stream, int width, int height, RawFormat format)
    : StreamSource("-", Describe(width, height, format))
{
    private int _next;

    public RawFormat Format => format;

    public static ColorPipeException NothingArrived() =>
        new("-", null, "no frame arrived; check the program that should send them.");

    protected override bool ReadFrame(int index, FrameView frame)
    {
        if (index < _next)
            throw new InvalidOperationException("A raw stream cannot go back to an earlier frame.");
        for (; _next <= index; _next++)
        {
            var bytes = format.Read(stream, frame);
            var wanted = Frames.ByteCount(width, height, format.Format);
            if (bytes == 0)
                return false;
            if (bytes < wanted)
            {
                throw new ColorPipeException(Name, null, $"the raw stream ends {bytes} bytes into frame {_next + 1}, which needs "
                    + $"{wanted}; check that {MediaSettings.RawLayout} are what the sender writes.");
            }
        }

        return true;
    }

    private static PictureInfo Describe(int width, int height, RawFormat format)
    {
        PictureLimits.Check("-", width, height);
        return new("raw", width, height, format.Format) { FrameCount = null };
    }
}
