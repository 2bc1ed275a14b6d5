namespace ColorPipe.Media;

/// <summary>PNG. Codes are taken as they are: gamma and profile chunks are neither applied nor written.</summary>
internal sealed class PngFormat : PictureFormat
{
    /// <summary>Of zlib's 1 to 9. Grain does not compress, so a harder search costs time and gains little.</summary>
    private const int ZlibLevel = 3;

    public override string Name => "PNG";

    public override string[] Extensions => [".png"];

    public override SampleType[] Depths => [SampleType.Bits8, SampleType.Bits16];

    public override void Write(Stream stream, Strips strips, PictureSaveOptions options)
    {
        var info = strips.Info;
        var format = Frames.Interleaved(DepthFor(info, options), WantsAlpha(info, options));
        var colourType = format.HasAlpha ? PngColourType.Rgba : PngColourType.Rgb;
        using var png = PngWriter.Start(stream, new(info.Width, info.Height, format.Sample.Bits(), colourType), ZlibLevel);
        for (var top = 0; top < info.Height; top += strips.Height)
        {
            var rows = strips.Read(top, format, AlphaKind.Straight);
            for (var y = 0; y < rows.Height; y++)
                png.WriteRow(rows.RowOf(y));
        }

        png.Finish();
    }

    protected override bool HasSignature(ReadOnlySpan<byte> start) => PngHeader.HasSignature(start);

    protected override PictureReader OpenReader(PictureFile file, string? layer)
    {
        var png = PngReader.Open(file, PictureLimits.Check);
        var format = Frames.Interleaved(Frames.IntegerSample(png.Colours.Bits), png.Colours.HasAlpha);
        var info = new PictureInfo(Name, png.Header.Width, png.Header.Height, format) { Alpha = AlphaKind.Straight };
        if (png.Header.ColourType == PngColourType.Grey && !format.HasAlpha)
            info = info with { Channels = PictureChannels.Luma };
        return new DecodingReader(info, file, frame => png.Read(frame.Plane(0), frame.Stride));
    }
}
