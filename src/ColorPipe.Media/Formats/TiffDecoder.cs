using System.Numerics.Tensors;
using BitMiracle.LibTiff.Classic;

namespace ColorPipe.Media;

/// <summary>The first picture of a TIFF as a frame: grey or RGB of 8 to 16 bits, half or float, with or without alpha.</summary>
internal sealed class TiffDecoder(PictureFile file, TiffReader tiff) : IDisposable
{
    /// <summary>No method that is read shrinks anything more than LZW's 4096 bytes to a 12-bit code.</summary>
    private const int BestCompression = 4096;

    private Compression Compression => (Compression)tiff.Field(TiffTag.COMPRESSION);

    private Orientation Orientation => (Orientation)tiff.Field(TiffTag.ORIENTATION);

    private bool IsInHighBits =>
        tiff is { Bits: 16, IsUnsigned: true } && tiff.Text(TiffTag.IMAGEDESCRIPTION) == TiffFormat.TwelveBitDescription;

    public static PictureReader Open(PictureFile file) => TiffReader.Open(file, PictureLimits.Check, tiff =>
    {
        var decoder = new TiffDecoder(file, tiff);
        return new DecodingReader(decoder.Describe(), decoder, decoder.Decode);
    });

    public void Dispose()
    {
        tiff.Dispose();
        file.Dispose();
    }

    private string? UnsupportedFeature()
    {
        if (!tiff.IsUnsigned && !tiff.IsFloat)
            return "signed or complex samples";
        if (tiff.IsFloat ? tiff.Bits is not (16 or 32) : tiff.Bits is < 8 or > 16)
            return $"{tiff.Bits}-bit {(tiff.IsFloat ? "float" : "integer")} samples";
        if (tiff.Photometric is not (Photometric.RGB or Photometric.MINISBLACK))
            return $"{tiff.Photometric} colour";
        if (tiff.Samples - tiff.Colours is not (0 or 1))
            return $"{tiff.Samples} channels";
        if (Orientation > Orientation.BOTLEFT)
            return "rows and columns exchanged";
        var isKnown = Compression
            is Compression.NONE or Compression.LZW or Compression.DEFLATE or Compression.ADOBE_DEFLATE or Compression.PACKBITS;
        return isKnown ? null : $"{Compression} compression";
    }

    private PictureInfo Describe()
    {
        if (UnsupportedFeature() is { } feature)
            throw file.Fault($"TIFF with {feature} is not read; export it as 16-bit or float RGB, uncompressed, LZW or ZIP.");
        var pixelBytes = (long)tiff.Width * tiff.Height * tiff.Samples * tiff.Bits / 8;
        file.Require(Compression == Compression.NONE ? pixelBytes : pixelBytes / BestCompression);

        var depth = IsInHighBits ? 12 : tiff.Bits;
        var sample = !tiff.IsFloat ? Frames.IntegerSample(depth) : depth == 16 ? SampleType.HalfFloat : SampleType.SingleFloat;
        var alpha = tiff.Samples > tiff.Colours;
        return new("TIFF", tiff.Width, tiff.Height, Frames.Interleaved(sample, alpha))
        {
            Channels = alpha ? PictureChannels.Rgba : tiff.Colours == 1 ? PictureChannels.Luma : PictureChannels.Rgb,
            Depth = depth,
            Alpha = tiff.IsPremultiplied ? AlphaKind.Premultiplied : AlphaKind.Straight,
            Metadata = HeaderFields.Metadata(
                ("Compression", Compression.ToString().ToLowerInvariant()),
                ("Description", tiff.Text(TiffTag.IMAGEDESCRIPTION)),
                ("Created", tiff.Text(TiffTag.DATETIME)),
                ("Creator", tiff.Text(TiffTag.SOFTWARE))),
        };
    }

    private void Decode(FrameView frame)
    {
        try
        {
            ReadRows(frame);
        }
        catch (Exception error) when (error is not ColorPipeException)
        {
            throw file.Damaged(error.Message, error);
        }

        var mirror = Orientation is Orientation.TOPRIGHT or Orientation.BOTRIGHT;
        var isInHighBits = IsInHighBits;
        for (var y = 0; y < frame.Height; y++)
        {
            var row = frame.RowOf(y);
            if (mirror)
                Frames.Mirror(row, frame.Format.BytesPerPixel);
            if (isInHighBits)
                TensorPrimitives.ShiftRightLogical(Frames.Words(row), 4, Frames.Words(row));
        }
    }

    private void ReadRows(FrameView destination)
    {
        var flip = Orientation is Orientation.BOTLEFT or Orientation.BOTRIGHT;
        var together = tiff.SamplesPerPlane;
        var colours = tiff.Colours;
        var bits = tiff.Bits;
        var codes = new ushort[bits % 8 == 0 ? 0 : destination.Width * together];
        tiff.ReadRuns(destination, (run, stored, frame) =>
        {
            if (codes.Length > 0)
            {
                for (var i = 0; i < run.Columns * together; i++)
                    codes[i] = (ushort)PackedSamples.At(stored, i, bits);
                stored = StoredSamples.FromCodes(codes.AsSpan(0, run.Columns * together), bits, frame.Format);
            }

            var row = frame.RowOf(flip ? frame.Height - 1 - run.Y : run.Y)[(run.Left * frame.Format.BytesPerPixel)..];
            StoredSamples.Scatter(stored, row, frame.Format, run.Plane, together, colours);
        });
    }
}
