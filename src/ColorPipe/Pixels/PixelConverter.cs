namespace ColorPipe;

/// <summary>Changes the format of pixels and leaves their colour alone, on the caller's thread and with no allocation.</summary>
internal static class PixelConverter
{
    /// <summary>Integer output is rounded and clamped. Float output keeps any value, except that NaN counts as 0.</summary>
    public static void Convert(ReadOnlyFrameView source, FrameView destination) => Convert(source, destination, dither: false);

    public static void Convert(ReadOnlyFrameView source, FrameView destination, bool dither) =>
        FrameJob.Run(source, destination, VectorPath.Best.Scale, dither, crew: null);
}
