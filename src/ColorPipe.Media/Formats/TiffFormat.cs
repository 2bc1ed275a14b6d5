namespace ColorPipe.Media;

/// <summary>
/// TIFF 6.0 and BigTIFF, through LibTiff.NET. It is written uncompressed in one strip. At 12 bits it takes the form of a
/// DCDM: each code in the high bits of a 16-bit word, and the low four zero.
/// </summary>
internal sealed class TiffFormat : PictureFormat
{
    /// <summary>No tag says that 16-bit words hold 12-bit codes, so this description does.</summary>
    public const string TwelveBitDescription = "12-bit codes in the high bits of 16-bit words";

    public override string Name => "TIFF";

    public override string[] Extensions => [".tif", ".tiff"];

    public override SampleType[] Depths =>
        [SampleType.Bits8, SampleType.Bits12, SampleType.Bits16, SampleType.HalfFloat, SampleType.SingleFloat];

    /// <summary>Others take the 12-bit form for 16, and many read no float, so those must be asked for or inherited.</summary>
    public override SampleType DepthFor(PictureInfo source, PictureSaveOptions options) =>
        options.Depth ?? (source.Kind == Name && Depths.Contains(source.Format.Sample) ? source.Format.Sample
            : source.Depth <= 8 ? SampleType.Bits8 : SampleType.Bits16);

    public override void Write(Stream stream, Strips strips, PictureSaveOptions options) =>
        TiffWriter.Write(stream, strips, Frames.Interleaved(DepthFor(strips.Info, options), WantsAlpha(strips.Info, options)));

    protected override bool HasSignature(ReadOnlySpan<byte> start) =>
        start is [(byte)'I', (byte)'I', 42 or 43, 0, ..] or [(byte)'M', (byte)'M', 0, 42 or 43, ..];

    protected override PictureReader OpenReader(PictureFile file, string? layer) => TiffDecoder.Open(file);
}
