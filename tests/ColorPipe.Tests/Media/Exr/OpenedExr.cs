using System.Runtime.InteropServices;
using ColorPipe.Media;

namespace ColorPipe.Tests;

/// <summary>An OpenEXR file in memory, opened with the codec alone.</summary>
internal sealed class OpenedExr : IDisposable
{
    public OpenedExr(string path, string? layer = null)
        : this(File.ReadAllBytes(path), layer)
    {
    }

    public OpenedExr(byte[] bytes, string? layer = null)
    {
        var exr = ExrFile.Read(new("test.exr", new MemoryStream(bytes)));
        Reader = ExrReader.Open(exr, ExrLayer.Choose(exr, layer, new("Options", "Layer")));
    }

    public ExrReader Reader { get; }

    public ExrPart Part => Reader.Layer.Part;

    /// <summary>Planes of floats, one after another.</summary>
    public float[] Pixels(ExrBox? region = null)
    {
        var box = region ?? Part.DataWindow;
        var format = Reader.Format with { Sample = SampleType.SingleFloat };
        var pixels = new float[box.Width * box.Height * format.PlaneCount];
        Reader.Read(box.X, box.Y, new(MemoryMarshal.AsBytes(pixels.AsSpan()), box.Width, box.Height, format));
        return pixels;
    }

    /// <summary>All the stored bytes of one channel.</summary>
    public byte[] Stored(int channel)
    {
        using var bytes = new MemoryStream();
        for (var y = Part.DataWindow.Y; y < Part.DataWindow.Bottom; y++)
            bytes.Write(Reader.StoredRow(channel, y));
        return bytes.ToArray();
    }

    /// <summary>The file written again with the same pixels, in strips that do not line up with any chunk.</summary>
    public byte[] Rewritten(ExrCoding coding)
    {
        var box = Part.DataWindow;
        var buffer = new FrameBuffer();
        using var stream = new MemoryStream();
        var output = new ExrOutput(box, Part.DisplayWindow, Reader.Format.Sample, Reader.Format.HasAlpha);
        ExrWriter.Write(stream, output with { Coding = coding, Source = Reader }, top =>
        {
            var rows = buffer.View(box.Width, Math.Min(23, box.Height - top), Reader.Format);
            Reader.Read(box.X, box.Y + top, rows);
            return rows;
        });
        return stream.ToArray();
    }

    public void Dispose() => Reader.Dispose();
}
