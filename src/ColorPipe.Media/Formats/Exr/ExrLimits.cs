namespace ColorPipe.Media;

/// <summary>What an OpenEXR file may ask for. Each window is also within <see cref="PictureLimits"/>.</summary>
internal static class ExrLimits
{
    /// <summary>A renderer's manifests of objects can run to a few megabytes.</summary>
    public const int HeaderBytes = 64 << 20;

    /// <summary>In all the parts of a file.</summary>
    public const int Attributes = 100_000;

    public const int Parts = 1024, Channels = 1024;

    /// <summary>Enough for the largest picture in tiles of 8 × 8, with its smaller levels.</summary>
    public const int Chunks = 1 << 23;

    /// <summary>The rows that are decoded together: 256 rows of 8K with 120 float channels fit.</summary>
    public const int BandBytes = 1 << 30;

    /// <summary>The reference library's own, which keeps the difference of two coordinates within 32 bits.</summary>
    public const int Coordinate = int.MaxValue / 2;

    public static void Check(PictureFile file, long count, long limit, string what)
    {
        if (count > limit)
            throw file.Fault(FormattableString.Invariant($"the file is above the limit of {limit:N0} {what}; check its source."));
    }
}
