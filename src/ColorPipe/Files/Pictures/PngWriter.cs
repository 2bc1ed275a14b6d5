using System.IO.Compression;

namespace ColorPipe;

/// <summary>Writes an RGB or RGBA PNG of 8 or 16 bits, a row at a time.</summary>
internal sealed class PngWriter : IDisposable
{
    /// <summary>Compressed bytes that are gathered for an IDAT chunk: enough that its 12 bytes of framing do not count.</summary>
    private const int ChunkBytes = 1 << 16;

    private readonly Stream _stream;
    private readonly int _bits;
    private readonly PngFilter _filter;
    private readonly MemoryStream _compressed = new();
    private readonly ZLibStream _zlib;

    private PngWriter(Stream stream, PngHeader header, int zlibLevel)
    {
        _stream = stream;
        _bits = header.Depth;
        _filter = new(header.RowBytes(header.Width), header.BytesPerPixel);
        _zlib = new(_compressed, new ZLibCompressionOptions { CompressionLevel = zlibLevel }, leaveOpen: true);
    }

    /// <summary>Writes all that goes before the pixels.</summary>
    public static PngWriter Start(Stream stream, PngHeader header, int zlibLevel, params IEnumerable<string> comments)
    {
        stream.Write(PngHeader.Signature);
        PngChunk.Write(stream, "IHDR", header.ToBytes());
        foreach (var comment in comments)
        {
            var form = PngComment.For(comment);
            PngChunk.Write(stream, form.ChunkType, form.Encoding.GetBytes(form.Prefix + comment));
        }

        return new(stream, header, zlibLevel);
    }

    public void WriteRow(ReadOnlySpan<byte> pixels)
    {
        PngColours.CopySamples(pixels, _filter.Row, _bits);
        _filter.Apply();
        _zlib.Write(_filter.Filtered);
        _filter.NextRow();
        if (_compressed.Length >= ChunkBytes)
            WriteCompressed();
    }

    /// <summary>Ends the file, after its last row.</summary>
    public void Finish()
    {
        _zlib.Close();
        WriteCompressed();
        PngChunk.Write(_stream, "IEND", []);
    }

    public void Dispose()
    {
        _zlib.Dispose();
        _compressed.Dispose();
    }

    private void WriteCompressed()
    {
        PngChunk.Write(_stream, "IDAT", _compressed.GetBuffer().AsSpan(0, (int)_compressed.Length));
        _compressed.SetLength(0);
    }
}
