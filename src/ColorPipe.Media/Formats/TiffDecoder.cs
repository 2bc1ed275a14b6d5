using System.Buffers;
using System.Numerics.Tensors;
using BitMiracle.LibTiff.Classic;

namespace ColorPipe.Media;

/// <summary>The first picture of a TIFF: grey or RGB, with or without alpha, in strips or tiles, interleaved or planar.</summary>
internal sealed class TiffDecoder(PictureFile file, Tiff tiff, TiffChannel channel) : IDisposable
{
    private int Samples => Field(TiffTag.SAMPLESPERPIXEL);

    private int Colours => Field(TiffTag.PHOTOMETRIC) == (int)Photometric.RGB ? 3 : 1;

    private bool IsPlanar => Field(TiffTag.PLANARCONFIG) == (int)PlanarConfig.SEPARATE;

    public static PictureReader Open(PictureFile file)
    {
        TiffDirectory.CheckClaims(file);
        try
        {
            file.Stream.Position = 0;
            var channel = new TiffChannel(file.Stream);
            var decoder =
                new TiffDecoder(file, channel.Open("r") ?? throw file.Damaged(channel.Complaint ?? "it has no picture"), channel);
            return new DecodingReader(decoder.Describe(), decoder, decoder.Decode);
        }
        catch (Exception error) when (error is not ColorPipeException)
        {
            // The library meets bad data with exceptions of many types.
            throw file.Damaged(error.Message, error);
        }
    }

    public void Dispose()
    {
        tiff.Dispose();
        file.Dispose();
    }

    private int Field(TiffTag tag) => tiff.GetFieldDefaulted(tag)?[0].ToInt() ?? -1;

    private string? Text(TiffTag tag) => tiff.GetField(tag)?[0].ToString()?.TrimEnd('\0');

    private PictureInfo Describe()
    {
        var (bits, compression) = (Field(TiffTag.BITSPERSAMPLE), (Compression)Field(TiffTag.COMPRESSION));
        var unread = bits is not (8 or 16) ? $"{bits}-bit samples"
            : Field(TiffTag.SAMPLEFORMAT) is not ((int)SampleFormat.UINT or (int)SampleFormat.VOID)
                ? "signed or floating-point samples"
            : (Photometric)Field(TiffTag.PHOTOMETRIC) is var kind and not (Photometric.RGB or Photometric.MINISBLACK)
                ? $"{kind} colour"
            : Samples - Colours is not (0 or 1) ? $"{Samples} channels"
            : Field(TiffTag.ORIENTATION) > 4 ? "rows and columns exchanged"
            : compression is not (Compression.NONE or Compression.LZW or Compression.DEFLATE
                or Compression.ADOBE_DEFLATE or Compression.PACKBITS)
                ? $"{compression} compression"
            : null;
        if (unread is not null)
            throw file.Fault($"TIFF with {unread} is not read; export it as 8 or 16-bit RGB, uncompressed, LZW or ZIP.");

        var (width, height, description) =
            (Field(TiffTag.IMAGEWIDTH), Field(TiffTag.IMAGELENGTH), Text(TiffTag.IMAGEDESCRIPTION));
        PictureLimits.Check(file.Path, width, height);

        // None of these methods shrinks anything more than LZW's 4096 bytes to a 12-bit code.
        file.Require((long)width * height * Samples * bits / 8 / (compression == Compression.NONE ? 1 : 4096));
        var sample = Frames.IntegerSample(bits == 16 && description == TiffFormat.TwelveBitDescription ? 12 : bits);
        var alpha = Samples > Colours;
        return new("TIFF", width, height, Frames.Interleaved(sample, alpha))
        {
            Channels = alpha ? PictureChannels.Rgba : Colours == 1 ? PictureChannels.Luma : PictureChannels.Rgb,
            IsPremultiplied = tiff.GetField(TiffTag.EXTRASAMPLES)?[1].ToByteArray() is [(byte)ExtraSample.ASSOCALPHA, ..],
            Metadata = HeaderFields.Metadata(
                ("Compression", compression.ToString().ToLowerInvariant()),
                ("Description", description),
                ("Created", Text(TiffTag.DATETIME)),
                ("Creator", Text(TiffTag.SOFTWARE))),
        };
    }

    private void Decode(FrameView frame)
    {
        try
        {
            ReadBlocks(frame);
        }
        catch (Exception error) when (error is not ColorPipeException)
        {
            throw file.Damaged(error.Message, error);
        }

        var mirror = (Orientation)Field(TiffTag.ORIENTATION) is Orientation.TOPRIGHT or Orientation.BOTRIGHT;
        for (var y = 0; y < frame.Height; y++)
        {
            var row = frame.RowOf(y);
            if (mirror)
                Frames.Mirror(row, frame.Format.BytesPerPixel);
            if (frame.Format.Sample == SampleType.Bits12)
                TensorPrimitives.ShiftRightLogical(Frames.Words(row), 4, Frames.Words(row));
        }
    }

    /// <summary>A strip is taken as a tile of the picture's width.</summary>
    private void ReadBlocks(FrameView frame)
    {
        var (isTiled, planes, colours) = (tiff.IsTiled(), IsPlanar ? Samples : 1, Colours);
        var (width, height) = isTiled
            ? (Field(TiffTag.TILEWIDTH), Field(TiffTag.TILELENGTH))
            : (frame.Width, (int)Math.Min((uint)Field(TiffTag.ROWSPERSTRIP), frame.Height));
        var (together, flip) =
            (Samples / planes, (Orientation)Field(TiffTag.ORIENTATION) is Orientation.BOTLEFT or Orientation.BOTRIGHT);
        var pixelBytes = together * frame.Format.BytesPerSample;
        var block = ArrayPool<byte>.Shared.Rent(checked(width * height * pixelBytes));
        var index = 0;
        for (var plane = 0; plane < planes; plane++)
        {
            for (var top = 0; top < frame.Height; top += height)
            {
                for (var left = 0; left < frame.Width; left += width, index++)
                {
                    var (columns, rows) = (Math.Min(width, frame.Width - left), Math.Min(height, frame.Height - top));
                    var wanted = width * (isTiled ? height : rows) * pixelBytes;
                    file.Require(tiff.RawStripSize(index));
                    var count = isTiled
                        ? tiff.ReadEncodedTile(index, block, 0, wanted)
                        : tiff.ReadEncodedStrip(index, block, 0, wanted);
                    if (count < wanted)
                        throw file.Damaged(channel.Complaint ?? "it is cut short");
                    for (var y = 0; y < rows; y++)
                    {
                        var row = frame.RowOf(flip ? frame.Height - 1 - top - y : top + y)[(left * frame.Format.BytesPerPixel)..];
                        Scatter(
                            block.AsSpan(y * width * pixelBytes, columns * pixelBytes),
                            row, frame.Format, plane, together, colours);
                    }
                }
            }
        }

        ArrayPool<byte>.Shared.Return(block);
    }

    /// <summary>Puts stored samples, of which each pixel has <paramref name="together"/>, in their channels.</summary>
    private static void Scatter(Span<byte> stored, Span<byte> row, PixelFormat format, int firstSample, int together, int colours)
    {
        var (size, step) = (format.BytesPerSample, format.BytesPerPixel);
        if (together * size == step)
        {
            stored.CopyTo(row);
            return;
        }

        for (var target = 0; target < step / size; target++)
        {
            var sample = (target == 3 ? colours : target % colours) - firstSample;
            if (sample < 0 || sample >= together)
                continue;
            for (int from = sample * size, to = target * size; from < stored.Length; from += together * size, to += step)
                (row[to], row[to + size - 1]) = (stored[from], stored[from + size - 1]);
        }
    }
}
