using System.Numerics.Tensors;
using BitMiracle.LibTiff.Classic;

namespace ColorPipe.Media;

/// <summary>The first picture of a TIFF as a frame: grey or RGB of 8 or 16 bits, with or without alpha.</summary>
internal sealed class TiffDecoder(PictureFile file, TiffReader tiff) : IDisposable
{
    /// <summary>No method that is read shrinks anything more than LZW's 4096 bytes to a 12-bit code.</summary>
    private const int BestCompression = 4096;

    private Compression Compression => (Compression)tiff.Field(TiffTag.COMPRESSION);

    private Orientation Orientation => (Orientation)tiff.Field(TiffTag.ORIENTATION);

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
        if (tiff.Bits is not (8 or 16))
            return $"{tiff.Bits}-bit samples";
        if (!tiff.IsUnsigned)
            return "signed or floating-point samples";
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
            throw file.Fault($"TIFF with {feature} is not read; export it as 8 or 16-bit RGB, uncompressed, LZW or ZIP.");
        var pixelBytes = (long)tiff.Width * tiff.Height * tiff.Samples * tiff.Bits / 8;
        file.Require(Compression == Compression.NONE ? pixelBytes : pixelBytes / BestCompression);

        var description = tiff.Text(TiffTag.IMAGEDESCRIPTION);
        var sample = Frames.IntegerSample(tiff.Bits == 16 && description == TiffFormat.TwelveBitDescription ? 12 : tiff.Bits);
        var alpha = tiff.Samples > tiff.Colours;
        return new("TIFF", tiff.Width, tiff.Height, Frames.Interleaved(sample, alpha))
        {
            Channels = alpha ? PictureChannels.Rgba : tiff.Colours == 1 ? PictureChannels.Luma : PictureChannels.Rgb,
            IsPremultiplied = tiff.IsPremultiplied,
            Metadata = HeaderFields.Metadata(
                ("Compression", Compression.ToString().ToLowerInvariant()),
                ("Description", description),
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
        for (var y = 0; y < frame.Height; y++)
        {
            var row = frame.RowOf(y);
            if (mirror)
                Frames.Mirror(row, frame.Format.BytesPerPixel);
            if (frame.Format.Sample == SampleType.Bits12)
                TensorPrimitives.ShiftRightLogical(Frames.Words(row), 4, Frames.Words(row));
        }
    }

    private void ReadRows(FrameView destination)
    {
        var flip = Orientation is Orientation.BOTLEFT or Orientation.BOTRIGHT;
        var together = tiff.SamplesPerPlane;
        var colours = tiff.Colours;
        tiff.ReadRuns(destination, (run, stored, frame) =>
        {
            var row = frame.RowOf(flip ? frame.Height - 1 - run.Y : run.Y);
            Scatter(stored, row[(run.Left * frame.Format.BytesPerPixel)..], frame.Format, run.Plane, together, colours);
        });
    }

    /// <summary>Puts stored samples, of which each pixel has <paramref name="together"/>, in their channels.</summary>
    private static void Scatter(Span<byte> stored, Span<byte> row, PixelFormat format, int firstSample, int together, int colours)
    {
        var size = format.BytesPerSample;
        var step = format.BytesPerPixel;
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
