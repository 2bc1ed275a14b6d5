using System.Numerics.Tensors;
using BitMiracle.LibTiff.Classic;

namespace ColorPipe.Media;

/// <summary>Writes a little-endian, uncompressed TIFF.</summary>
internal static class TiffWriter
{
    public static void Write(Stream stream, Strips strips, PixelFormat format)
    {
        var channel = new TiffChannel(stream);
        using var tiff = channel.Open("wl") ?? throw channel.WriteFault ?? new IOException(channel.Complaint);
        tiff.SetField(TiffTag.IMAGEWIDTH, strips.Info.Width);
        tiff.SetField(TiffTag.IMAGELENGTH, strips.Info.Height);
        tiff.SetField(TiffTag.ROWSPERSTRIP, strips.Info.Height);
        tiff.SetField(TiffTag.BITSPERSAMPLE, 8 * format.BytesPerSample);
        tiff.SetField(TiffTag.SAMPLESPERPIXEL, format.HasAlpha ? 4 : 3);
        tiff.SetField(TiffTag.PHOTOMETRIC, Photometric.RGB);
        tiff.SetField(TiffTag.PLANARCONFIG, PlanarConfig.CONTIG);
        tiff.SetField(TiffTag.COMPRESSION, Compression.NONE);
        tiff.SetField(TiffTag.ORIENTATION, Orientation.TOPLEFT);
        tiff.SetField(TiffTag.XRESOLUTION, 72.0);
        tiff.SetField(TiffTag.YRESOLUTION, 72.0);
        tiff.SetField(TiffTag.RESOLUTIONUNIT, ResUnit.INCH);
        var alpha = strips.Alpha == AlphaKind.Premultiplied ? ExtraSample.ASSOCALPHA : ExtraSample.UNASSALPHA;
        if (format.HasAlpha)
            tiff.SetField(TiffTag.EXTRASAMPLES, 1, new[] { (short)alpha });
        if (format.IsFloat)
            tiff.SetField(TiffTag.SAMPLEFORMAT, SampleFormat.IEEEFP);
        if (format.Sample == SampleType.Bits12)
            tiff.SetField(TiffTag.IMAGEDESCRIPTION, TiffFormat.TwelveBitDescription);

        var block = new byte[1 << 16];
        for (var top = 0; top < strips.Info.Height && channel.WriteFault is null; top += strips.Height)
        {
            var bytes = strips.Read(top, format).Plane(0);
            if (format.Sample == SampleType.Bits12)
                TensorPrimitives.ShiftLeft(Frames.Words(bytes), 4, Frames.Words(bytes));
            for (var at = 0; at < bytes.Length; at += block.Length)
            {
                // Each call adds to the one strip.
                var count = Math.Min(block.Length, bytes.Length - at);
                bytes.Slice(at, count).CopyTo(block);
                tiff.WriteRawStrip(0, block, count);
            }
        }

        if (!tiff.WriteDirectory() || channel.WriteFault is not null || channel.Complaint is not null)
            throw channel.WriteFault ?? new IOException(channel.Complaint);
    }
}
