using System.Buffers.Binary;
using System.Runtime.InteropServices;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.Formats.Png;
using SixLabors.ImageSharp.PixelFormats;

namespace ColorPipe.Media;

/// <summary>
/// PNG, through ImageSharp. Codes are taken as they are: gamma and profile chunks are neither applied nor written.
/// </summary>
internal sealed class PngFormat : PictureFormat
{
    /// <summary>Deflate cannot shrink anything further.</summary>
    private const int BestCompression = 1032;

    public override string Name => "PNG";

    public override string[] Extensions => [".png"];

    public override SampleType[] Depths => [SampleType.Bits8, SampleType.Bits16];

    public override void Write(Stream stream, Strips strips, PictureSaveOptions options)
    {
        var format = Frames.Interleaved(DepthFor(strips.Info, options), WantsAlpha(strips.Info, options));
        CodecFor(format).Encode(stream, strips, format);
    }

    protected override bool HasSignature(ReadOnlySpan<byte> start) => start is [0x89, (byte)'P', (byte)'N', (byte)'G', ..];

    protected override PictureReader OpenReader(PictureFile file)
    {
        var header = new HeaderFields(file.Read(0, 26), bigEndian: true);
        if (header.Text(12, 4) != "IHDR")
            throw file.Damaged("it does not start with an IHDR chunk");
        var (width, height, depth, colourType) = (header.U32(16), header.U32(20), header.Bytes[24], header.Bytes[25]);
        PictureLimits.Check(file.Path, width, height);
        var alpha = HasTransparencyChunk(file) || (colourType & 4) != 0;
        var rowBytes = (width * depth * colourType switch { 2 => 3, 4 => 2, 6 => 4, _ => 1 } + 7) / 8;
        file.Require(rowBytes * height / BestCompression);
        var format = Frames.Interleaved(depth == 16 ? SampleType.Bits16 : SampleType.Bits8, alpha);
        var info = new PictureInfo(Name, (int)width, (int)height, format);
        if (colourType == 0 && !alpha)
            info = info with { Channels = PictureChannels.Luma };
        return new DecodingReader(info, file, frame => CodecFor(format).Decode(file, frame));
    }

    /// <summary>Walks to the last chunk, since the decoder would fill a file that is cut short with black.</summary>
    private static bool HasTransparencyChunk(PictureFile file)
    {
        Span<byte> chunk = stackalloc byte[8];
        var (found, headers) = (false, 0);
        for (var at = 8L; !chunk[4..].SequenceEqual("IEND"u8); at += 12L + BinaryPrimitives.ReadUInt32BigEndian(chunk))
        {
            file.Read(at, chunk);
            found |= chunk[4..].SequenceEqual("tRNS"u8);
            if (chunk[4..].SequenceEqual("IHDR"u8) && ++headers > 1)
                throw file.Damaged("it has a second IHDR chunk");
        }

        return found;
    }

    private static Codec CodecFor(PixelFormat format) => (format.Sample, format.HasAlpha) switch
    {
        (SampleType.Bits8, false) => new Codec<Rgb24>(),
        (SampleType.Bits8, true) => new Codec<Rgba32>(),
        (_, false) => new Codec<Rgb48>(),
        _ => new Codec<Rgba64>(),
    };

    private abstract class Codec
    {
        public abstract void Decode(PictureFile file, FrameView frame);

        public abstract void Encode(Stream stream, Strips strips, PixelFormat format);
    }

    private sealed class Codec<TPixel> : Codec
        where TPixel : unmanaged, IPixel<TPixel>
    {
        public override void Decode(PictureFile file, FrameView frame)
        {
            try
            {
                file.Stream.Position = 0;
                using var image = Image.Load<TPixel>(file.Stream, new PngDecoder { IgnoreMetadata = true });
                for (var y = 0; y < frame.Height; y++)
                    Row(image, y).CopyTo(frame.RowOf(y));
            }
            catch (Exception error) when (error is not OutOfMemoryException)
            {
                // The decoder meets bad data with exceptions of many types.
                throw file.Damaged(error.Message, error);
            }
        }

        public override void Encode(Stream stream, Strips strips, PixelFormat format)
        {
            using var image = new Image<TPixel>(strips.Info.Width, strips.Info.Height);
            for (var top = 0; top < image.Height; top += strips.Height)
            {
                var rows = strips.Read(top, format);
                for (var y = 0; y < rows.Height; y++)
                    rows.RowOf(y).CopyTo(Row(image, top + y));
            }

            // Grain does not compress, so a harder search costs time and gains little.
            image.Save(stream, new PngEncoder
            {
                BitDepth = format.Sample == SampleType.Bits8 ? PngBitDepth.Bit8 : PngBitDepth.Bit16,
                ColorType = format.HasAlpha ? PngColorType.RgbWithAlpha : PngColorType.Rgb,
                CompressionLevel = PngCompressionLevel.Level3,
                FilterMethod = PngFilterMethod.Paeth,
                ChunkFilter = PngChunkFilter.ExcludeAll,
            });
        }

        private static Span<byte> Row(Image<TPixel> image, int y) =>
            MemoryMarshal.AsBytes(image.Frames.RootFrame.PixelBuffer.DangerousGetRowSpan(y));
    }
}
