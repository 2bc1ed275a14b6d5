using Sdcb.SimdCodecs.Jpeg2000;

namespace ColorPipe.Media;

/// <summary>
/// JPEG 2000 part 1 (ITU-T T.800), as a bare codestream or in a JP2 file. The managed decoder lacks some coding options, and
/// one of them, a change of progression order, is in every 4K DCP; pictures of three components that use them go to ffmpeg.
/// </summary>
internal sealed class Jpeg2000Format : PictureFormat
{
    /// <summary>The JP2 colour spaces whose codes are not chroma or inks: sRGB, grey, e-sRGB and ROMM.</summary>
    private static readonly uint[] PlainSpaces = [16, 17, 20, 21];

    public override string Name => "JPEG 2000";

    public override string[] Extensions => [".j2c", ".j2k", ".jp2"];

    public override SampleType[] Depths => [];

    protected override bool HasSignature(ReadOnlySpan<byte> start) =>
        Jpeg2000Size.StartsCodestream(start) || Jpeg2000Decoder.IsJp2(start);

    protected override PictureReader OpenReader(PictureFile file, string? layer)
    {
        var size = Jpeg2000Size.Read(file, FindCodestream(file).Start);
        var bytes = ForeignCodec.ReadAll(file);
        var header = ForeignCodec.Run(file, Name, () => Managed(size, () => Jpeg2000Decoder.ReadInfo(bytes)));
        if (header is null)
            Ffmpeg.Require("ffmpeg", file.Path);

        // A palette changes the components and their depth.
        var components = header?.Components ?? size.Components;
        var depth = header?.BitDepth ?? size.Depth;
        if (components > 4 || depth > 16)
            throw Jpeg2000Size.Unread(file, $"a palette of {components} columns of {depth} bits");
        var hasAlpha = components % 2 == 0;
        var isPremultiplied = header?.Channels is [.., { Type: Jp2ChannelType.PremultipliedOpacity }];
        var info = new PictureInfo(Name, size.Width, size.Height, Frames.Interleaved(Frames.IntegerSample(depth), hasAlpha))
        {
            Depth = depth,
            Channels = hasAlpha ? PictureChannels.Rgba : components == 1 ? PictureChannels.Luma : PictureChannels.Rgb,
            Alpha = isPremultiplied ? AlphaKind.Premultiplied : AlphaKind.Straight,
            Notes = size.IsCinema ? ["The frames hold a DCP's X′Y′Z′ codes, which are taken as they are."] : [],
            Metadata = HeaderFields.Metadata(("Profile", !size.IsCinema ? null : size.Profile == 3 ? "2K cinema" : "4K cinema")),
        };
        return new DecodingReader(info, file, frame =>
        {
            var image = header is null
                ? null
                : ForeignCodec.Run(file, Name, () => Managed(size, () => Jpeg2000Decoder.Decode(bytes)));
            var samples = image?.Samples ?? DecodeByFfmpeg(file, size);
            if (samples.Length != frame.Width * frame.Height * components)
                throw file.Damaged("it holds other samples than its header says");
            Store(samples, components, depth, frame);
        });
    }

    private static Box FindCodestream(PictureFile file)
    {
        var whole = Box.Whole(file);
        var stream = Jpeg2000Size.StartsCodestream(file.Signature()) ? whole : whole.Find("jp2c").FirstOrDefault();
        var endsWell = stream.Length > 2 && file.Read(Math.Max(stream.Start, stream.End - 64), (int)Math.Min(stream.Length, 64))
            .AsSpan().TrimEnd((byte)0).EndsWith((ReadOnlySpan<byte>)[0xFF, 0xD9]);
        if (!endsWell)
            throw file.Fault("the file is cut short, before the mark that ends its codestream; copy or export it again.");
        if (stream == whole)
            return stream;

        // Method 1 names a colour space by its number.
        var colour = whole.Find("jp2h", "colr").Select(box => box.Fields(7)).FirstOrDefault();
        return colour?.Bytes[0] == 1 && !PlainSpaces.Contains(colour.U32(3))
            ? throw Jpeg2000Size.Unread(file, colour.U32(3) == 18 ? "Y′CbCr colour" : $"colour space {colour.U32(3)}")
            : stream;
    }

    /// <summary>Null where the codestream is one for ffmpeg.</summary>
    private static T? Managed<T>(Jpeg2000Size size, Func<T> call)
        where T : class
    {
        try
        {
            return call();
        }
        catch (NotSupportedException) when (size.Components == 3)
        {
            return null;
        }
    }

    /// <summary>Asks for the decoder's own pixel format, so that nothing is converted. Its codes lie in the high bits.</summary>
    private static ushort[] DecodeByFfmpeg(PictureFile file, Jpeg2000Size size)
    {
        var isDeep = size.Depth > 8;
        var samples = new ushort[3 * size.Width * size.Height];
        var bytes = new byte[samples.Length * (isDeep ? 2 : 1)];
        using var decoder = Ffmpeg.Start("ffmpeg", file.Path, [
            "-nostdin", "-xerror", "-threads", "1", "-f", "image2", "-pattern_type", "none", "-c:v", "jpeg2000",
            "-i", Ffmpeg.Url(file.Path), "-f", "rawvideo", "-pix_fmt", size.IsCinema ? "xyz12le" : isDeep ? "rgb48le" : "rgb24",
            "pipe:1"]);
        var count = decoder.Output.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        var isOtherSize = decoder.Output.ReadByte() >= 0 || count < bytes.Length;
        decoder.Output.CopyTo(Stream.Null);
        if ((decoder.Finish() ?? (isOtherSize ? "it holds other samples than its header says" : null)) is { } complaint)
            throw file.Damaged(complaint);
        var words = Frames.Words(bytes);
        for (var i = 0; i < samples.Length; i++)
            samples[i] = (ushort)(isDeep ? words[i] >> (16 - size.Depth) : bytes[i] >> (8 - size.Depth));
        return samples;
    }

    private static void Store(ushort[] samples, int components, int depth, FrameView frame)
    {
        var colours = components < 3 ? 1 : 3;
        var rowLength = frame.Width * components;
        for (var y = 0; y < frame.Height; y++)
        {
            var stored = StoredSamples.FromCodes(samples.AsSpan(y * rowLength, rowLength), depth, frame.Format);
            StoredSamples.Scatter(stored, frame.RowOf(y), frame.Format, firstSample: 0, components, colours);
        }
    }
}
