namespace ColorPipe.Media;

/// <summary>A chart as numbered pictures, one full field a patch, for a film recorder or a server.</summary>
public static class PatchFrames
{
    /// <summary>
    /// Writes the frames, numbered from 1. A patch named "checker" is a 4 × 4 chequerboard of its drive, or of the chart's
    /// white if it is black.
    /// </summary>
    /// <param name="chart">The patches.</param>
    /// <param name="pattern">A path such as <c>patch.%04d.dpx</c> or <c>patch.####.tif</c>.</param>
    /// <param name="width">Pixels in a row.</param>
    /// <param name="height">Rows.</param>
    /// <param name="bits">8, 12 or 16, or 10 for DPX. A 12-bit TIFF takes the form of a DCDM.</param>
    /// <param name="progress">Runs from 0 to 1.</param>
    /// <param name="cancellation">Stops between frames.</param>
    /// <exception cref="ColorPipeException">The pattern, size or depth will not do, or a file cannot be written.</exception>
    public static void Save(
        Chart chart, string pattern, int width, int height, int bits, IProgress<double>? progress = null,
        CancellationToken cancellation = default)
    {
        var names = FramePattern.Parse(pattern)
            ?? throw new ColorPipeException(pattern, null, "frames need a place for their number, as in patch.####.dpx.");
        if (!PictureLimits.Allow(width, height))
            throw new ColorPipeException($"A frame may have {PictureLimits.Statement}.");
        var depth = bits switch
        {
            8 => SampleType.Bits8,
            10 => SampleType.Bits10,
            12 => SampleType.Bits12,
            16 => SampleType.Bits16,
            _ => throw new ColorPipeException("A frame has 8, 10, 12 or 16 bits."),
        };
        string PathOf(int number) => Path.Combine(Path.GetDirectoryName(pattern) ?? "", names.Name(number));
        if (PathOf(chart.Patches.Count + 1) is var next && File.Exists(next))
        {
            throw new ColorPipeException(
                next, null, "this frame of a longer chart would follow the new ones; use an empty folder.");
        }

        var picture = new Picture(width, height, new(ChannelLayout.Rgb, depth));
        var white = chart.Patches.Where(patch => PatchNames.IsChecker(patch.Name)).Select(patch => patch.Rgb)
            .DefaultIfEmpty().MaxBy(drive => drive.Max);
        foreach (var (index, patch) in chart.Patches.Index())
        {
            cancellation.ThrowIfCancellationRequested();
            var isChecker = PatchNames.IsChecker(patch.Name);
            Fill(picture.View, patch.Rgb, !isChecker ? patch.Rgb : patch.Rgb.Max > 0 ? default : white);
            picture.Save(PathOf(index + 1), new() { Depth = depth });
            progress?.Report((index + 1.0) / chart.Patches.Count);
        }
    }

    private static void Fill(FrameView frame, Rgb first, Rgb second)
    {
        for (var y = 0; y < frame.Height; y++)
        {
            var band = 4 * y / frame.Height;
            if (y > 0 && band == 4 * (y - 1) / frame.Height)
            {
                frame.RowOf(y - 1).CopyTo(frame.RowOf(y));
                continue;
            }

            for (var x = 0; x < frame.Width; x++)
                PixelAccess.Write(frame, x, y, (4 * x / frame.Width + band) % 2 == 0 ? first : second);
        }
    }
}
