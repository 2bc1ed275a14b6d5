namespace ColorPipe.Media;

/// <summary>The largest picture: above 16K UHD, and just small enough for float RGBA to fit one array.</summary>
internal static class PictureLimits
{
    public const string Statement = "1 to 32,768 pixels a side and 133 million in all";

    public static bool Allow(long width, long height) =>
        width is >= 1 and <= 32768 && height is >= 1 and <= 32768 && width * height <= 133_000_000;

    public static void Check(string name, long width, long height)
    {
        if (!Allow(width, height))
        {
            throw new ColorPipeException(
                name, null, $"the picture is said to be {width} × {height}, outside the limit of {Statement}; check its source.");
        }
    }
}
