namespace ColorPipe.Gpu;

/// <summary>
/// A run of a frame's pixels, counted along its rows, that goes to the device as one piece: in the frame's own format,
/// but with no padding between rows.
/// </summary>
internal readonly record struct Band(int First, int Pixels)
{
    /// <summary>Large enough to hide the cost of a submission, and small enough that a 2K frame is several.</summary>
    public const int MostPixels = 1 << 19;

    /// <summary>
    /// 8 MiB for float RGBA, where every Vulkan device allows 128; its 4096 groups are as far inside the 65535.
    /// </summary>
    public const int MostBytes = MostPixels * 16;

    public static int Count(ReadOnlyFrameView frame) => (frame.Width * frame.Height - 1) / Step(frame.Width) + 1;

    public static Band Of(ReadOnlyFrameView frame, int index)
    {
        var step = Step(frame.Width);
        return new(index * step, Math.Min(step, frame.Width * frame.Height - index * step));
    }

    /// <summary>The kernel stores whole groups, so each plane is rounded up to one.</summary>
    public int PlaneBytes(PixelFormat format) =>
        ((Pixels - 1) / KernelArguments.GroupPixels + 1) * KernelArguments.GroupPixels * format.BytesPerPixel;

    public int Bytes(PixelFormat format) => format.PlaneCount * PlaneBytes(format);

    public KernelArguments Arguments(ReadOnlyFrameView source, PixelFormat destination, KernelModes modes) => new(
        KernelFormat.Of(source.Format, PlaneBytes(source.Format)), KernelFormat.Of(destination, PlaneBytes(destination)),
        Pixels, First, source.Width, destination.PlaneCount, destination.PlaneCount > 1 ? 8 * PlaneBytes(destination) : 0, modes);

    public void Gather(ReadOnlyFrameView frame, Span<byte> band)
    {
        for (var done = 0; done < Pixels;)
        {
            var (inFrame, inBand, bytes) = NextRun(frame, ref done);
            for (var plane = 0; plane < frame.Format.PlaneCount; plane++)
                frame.Plane(plane).Slice(inFrame, bytes).CopyTo(band[(plane * PlaneBytes(frame.Format) + inBand)..]);
        }
    }

    public void Scatter(ReadOnlySpan<byte> band, FrameView frame)
    {
        for (var done = 0; done < Pixels;)
        {
            var (inFrame, inBand, bytes) = NextRun(frame, ref done);
            for (var plane = 0; plane < frame.Format.PlaneCount; plane++)
                band.Slice(plane * PlaneBytes(frame.Format) + inBand, bytes).CopyTo(frame.Plane(plane)[inFrame..]);
        }
    }

    /// <summary>Whole rows, unless one row is more than a band.</summary>
    private static int Step(int width) => width > MostPixels ? MostPixels : MostPixels / width * width;

    private (int InFrame, int InBand, int Bytes) NextRun(ReadOnlyFrameView frame, ref int done)
    {
        var size = frame.Format.BytesPerPixel;
        var (y, x) = Math.DivRem(First + done, frame.Width);
        var pixels = frame.Stride == frame.Width * size ? Pixels : Math.Min(Pixels - done, frame.Width - x);
        var run = (y * frame.Stride + x * size, done * size, pixels * size);
        done += pixels;
        return run;
    }
}
