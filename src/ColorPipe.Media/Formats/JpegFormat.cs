using Sdcb.SimdCodecs.Jpeg;

namespace ColorPipe.Media;

/// <summary>JPEG (ITU-T T.81), baseline or progressive, turned upright by its Exif orientation. No profile is applied.</summary>
internal sealed class JpegFormat : PictureFormat
{
    /// <summary>Each block of 8 × 8 pixels takes at least a bit.</summary>
    private const int MostPixelsInAByte = 8 * 64;

    private const int PixelBytes = 3;

    public override string Name => "JPEG";

    public override string[] Extensions => [".jpg", ".jpeg"];

    public override SampleType[] Depths => [];

    protected override bool HasSignature(ReadOnlySpan<byte> start) => start is [0xFF, 0xD8, 0xFF, ..];

    protected override PictureReader OpenReader(PictureFile file, string? layer)
    {
        var bytes = ForeignCodec.ReadAll(file);
        var jpeg = ForeignCodec.Run(file, Name, () => JpegDecoder.ReadInfo(bytes));
        PictureLimits.Check(file.Path, jpeg.Width, jpeg.Height);
        if (jpeg.Components is not (1 or 3))
            throw file.Fault($"JPEG with {jpeg.Components} channels, such as CMYK, is not read; export it as RGB.");
        file.Require(jpeg.Width * jpeg.Height / MostPixelsInAByte);

        // A decoder fills what is missing with grey. The segments before the scan may hold a thumbnail with an end of its own.
        var scan = ForeignCodec.Run(file, Name, () => JpegSegmentScanner.Scan(bytes)[^1].PayloadOffset);
        if (bytes.AsSpan(scan).IndexOf((ReadOnlySpan<byte>)[0xFF, 0xD9]) < 0)
            throw file.Fault("the file is cut short, before the mark that ends a JPEG; copy or export it again.");

        var turn = new Orientation((int)jpeg.Orientation);
        var format = Frames.Interleaved(SampleType.Bits8, alpha: false);
        var info = new PictureInfo(
            Name, turn.Transposes ? jpeg.Height : jpeg.Width, turn.Transposes ? jpeg.Width : jpeg.Height, format)
        {
            Channels = jpeg.Components == 1 ? PictureChannels.Luma : PictureChannels.Rgb,
            Metadata = HeaderFields.Metadata(
                ("Compression", jpeg.Progressive ? "progressive" : "baseline"),
                ("Chroma", jpeg.Components == 1 ? null : jpeg.ChromaSubsamplingRatio),
                ("Orientation", turn.Code > 1 ? $"Exif {turn.Code}, read upright" : null)),
        };
        return new DecodingReader(info, file, frame =>
        {
            var stride = PixelBytes * jpeg.Width;
            var stored = new byte[stride * jpeg.Height];
            ForeignCodec.Run(
                file, Name, () => JpegDecoder.DecodeTo(bytes, stored, stride, JpegPixelFormat.Rgb24, JpegScale.Full));
            turn.Copy(new(stored, jpeg.Width, jpeg.Height, format), frame);
        });
    }

    /// <summary>Exif's eight ways for stored rows and columns to lie.</summary>
    private readonly record struct Orientation(int Code)
    {
        public bool Transposes => Code is >= 5 and <= 8;

        private bool ReversesColumns => Code is 2 or 3 or 7 or 8;

        private bool ReversesRows => Code is 3 or 4 or 6 or 7;

        public void Copy(FrameView stored, FrameView upright)
        {
            for (var y = 0; y < stored.Height; y++)
            {
                var row = stored.RowOf(ReversesRows ? stored.Height - 1 - y : y);
                if (ReversesColumns)
                    Frames.Mirror(row, PixelBytes);
                if (!Transposes)
                {
                    row.CopyTo(upright.RowOf(y));
                    continue;
                }

                for (var x = 0; x < stored.Width; x++)
                    row.Slice(PixelBytes * x, PixelBytes).CopyTo(upright.RowOf(x)[(PixelBytes * y)..]);
            }
        }
    }
}
