using System.Buffers;
using System.IO.Compression;

namespace ColorPipe;

/// <summary>
/// Reads a PNG of any type. Gamma, profiles and compressed text are left alone, so nothing inflates but the pixels.
/// </summary>
internal sealed class PngReader(PictureFile file, PngHeader header, PngColours colours, long compressedBytes)
{
    /// <summary>Deflate cannot shrink anything further.</summary>
    private const int BestCompression = 1032;

    private const int ZlibHeaderBytes = 2;

    private static readonly Pass[] Sequential = [new(0, 0, 1, 1)];

    private static readonly Pass[] Adam7 =
        [new(0, 0, 8, 8), new(4, 0, 8, 8), new(0, 4, 4, 8), new(2, 0, 4, 4), new(0, 2, 2, 4), new(1, 0, 2, 2), new(0, 1, 1, 2)];

    public PngHeader Header => header;

    public PngColours Colours => colours;

    /// <summary>Requires that the file is whole, and large enough for the size that it claims.</summary>
    public static PngReader Open(PictureFile file, SizeCheck checkSize)
    {
        var header = PngHeader.Read(file, checkSize);
        byte[]? palette = null, transparency = null;
        var compressedBytes = 0L;
        foreach (var (index, chunk) in PngChunk.All(file).Index())
        {
            switch (chunk.Type)
            {
                case "IHDR" when index > 0:
                    throw file.Damaged("it has a second IHDR chunk");
                case "IHDR":
                    // This tests its checksum.
                    chunk.Read(file);
                    break;
                case "PLTE" when palette is not null:
                    throw file.Damaged("it has a second PLTE chunk");
                case "PLTE":
                    palette = chunk.Read(file);
                    break;
                case "tRNS":
                    transparency = chunk.Read(file);
                    break;
                case "IDAT":
                    compressedBytes += chunk.Length;
                    break;
                case var _ when chunk.IsCritical:
                    throw file.Damaged("it has a critical chunk that PNG does not define");
            }
        }

        if (compressedBytes < ZlibHeaderBytes + (long)header.RowBytes(header.Width) * header.Height / BestCompression)
            throw file.Damaged("it holds too little data for its size");
        if (compressedBytes > Array.MaxLength)
            throw file.Damaged("it holds too much data for its size");
        return new(file, header, new(header, palette ?? [], transparency), compressedBytes);
    }

    /// <summary>The uncompressed text under the keyword Comment.</summary>
    public IEnumerable<string> Comments()
    {
        foreach (var chunk in PngChunk.All(file).Where(chunk => chunk.Type is "tEXt" or "iTXt"))
        {
            var form = chunk.Type == "tEXt" ? PngComment.Latin1 : PngComment.Unicode;
            var text = form.Encoding.GetString(chunk.Read(file));
            if (text.StartsWith(form.Prefix, StringComparison.Ordinal))
                yield return text[form.Prefix.Length..];
        }
    }

    /// <summary>Fills rows that lie <paramref name="stride"/> bytes apart, as <see cref="Colours"/> lays them out.</summary>
    public void Read(Span<byte> pixels, int stride)
    {
        var compressed = ArrayPool<byte>.Shared.Rent((int)compressedBytes);
        try
        {
            var length = 0;
            foreach (var chunk in PngChunk.All(file).Where(chunk => chunk.Type == "IDAT"))
            {
                chunk.Read(file, compressed.AsSpan(length, chunk.Length));
                length += chunk.Length;
            }

            using var rows = new ZLibStream(new MemoryStream(compressed, 0, length), CompressionMode.Decompress);
            foreach (var pass in header.IsInterlaced ? Adam7 : Sequential)
                ReadPass(rows, pass, pixels, stride);

            // zlib tests its own checksum only on reaching the end of the stream.
            rows.ReadByte();
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            throw file.Damaged(error is EndOfStreamException ? "some rows are missing" : "its pixels cannot be inflated", error);
        }
        finally
        {
            ArrayPool<byte>.Shared.Return(compressed);
        }
    }

    private void ReadPass(Stream rows, Pass pass, Span<byte> pixels, int stride)
    {
        var columns = (header.Width - pass.Left + pass.StepX - 1) / pass.StepX;
        if (columns == 0)
            return;
        var filter = new PngFilter(header.RowBytes(columns), header.BytesPerPixel);
        for (var y = pass.Top; y < header.Height; y += pass.StepY)
        {
            rows.ReadExactly(filter.Filtered);
            if (!filter.TryUndo())
                throw file.Damaged("a row names a filter that PNG does not have");
            if (!colours.TryExpand(filter.Row, columns, pixels[(y * stride + pass.Left * colours.BytesPerPixel)..], pass.StepX))
                throw file.Damaged("a pixel's colour is not in the palette");
            filter.NextRow();
        }
    }

    /// <summary>The first pixel of an interlacing pass, and the distances to the next.</summary>
    private readonly record struct Pass(int Left, int Top, int StepX, int StepY);
}
