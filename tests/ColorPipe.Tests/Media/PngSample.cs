using System.IO.Compression;
using System.IO.Hashing;
using System.Text;

namespace ColorPipe.Tests;

/// <summary>A PNG of seeded noise, put together from the standard with nothing of our writer.</summary>
internal sealed record PngSample(int ColourType, int Depth, bool Interlaced, bool Transparency, int Width = 19, int Height = 11)
{
    private static readonly string[] Adam7 =
        ["16462646", "77777777", "56565656", "77777777", "36463646", "77777777", "56565656", "77777777"];

    public byte[] Header =>
        new byte[] { 0, 0, 0, 0, 0, 0, 0, 0, (byte)Depth, (byte)ColourType, 0, 0, (byte)(Interlaced ? 1 : 0) }
            .With(0, (uint)Width).With(4, (uint)Height);

    private int Samples => ColourType switch { 2 => 3, 4 => 2, 6 => 4, _ => 1 };

    public static byte[] File(params IEnumerable<(string Type, byte[] Data)> chunks) =>
        [0x89, .. "PNG\r\n\u001a\n"u8, .. chunks.Append(("IEND", [])).SelectMany(chunk => Chunk(chunk.Item1, chunk.Item2))];

    public static byte[] Deflated(byte[] bytes)
    {
        using var stream = new MemoryStream();
        using (var zlib = new ZLibStream(stream, CompressionLevel.Fastest))
            zlib.Write(bytes);
        return stream.ToArray();
    }

    /// <summary>Any bytes are a sound row under any filter. The first row is zeros, the colour that tRNS names.</summary>
    public byte[] Rows()
    {
        var random = new Random(Depth + ColourType);
        var rows = new List<byte>();
        var filter = 0;
        foreach (var pass in Interlaced ? "1234567" : "1")
        {
            for (var y = 0; y < Height; y++)
            {
                var pixels = Enumerable.Range(0, Width).Count(x => !Interlaced || Adam7[y % 8][x % 8] == pass);
                var row = new byte[(pixels * Samples * Depth + 7) / 8];
                if (rows.Count > 0)
                    random.NextBytes(row);
                if (pixels > 0)
                    rows.AddRange([(byte)(filter++ % 5), .. row]);
            }
        }

        return [.. rows];
    }

    public byte[] Bytes()
    {
        var palette = new byte[ColourType == 3 ? 3 << Depth : 0];
        new Random(1).NextBytes(palette);
        List<(string, byte[])> chunks = [("IHDR", Header)];
        if (ColourType == 3)
            chunks.Add(("PLTE", palette));
        if (Transparency)
            chunks.Add(("tRNS", ColourType == 3 ? palette[..(1 << Depth - 1)] : new byte[2 * Samples]));
        return File([.. chunks, .. Deflated(Rows()).Chunk(50).Select(part => ("IDAT", part))]);
    }

    private static byte[] Chunk(string type, byte[] data)
    {
        byte[] body = [.. Encoding.ASCII.GetBytes(type), .. data];
        return [.. new byte[4].With(0, (uint)data.Length), .. body, .. new byte[4].With(0, Crc32.HashToUInt32(body))];
    }
}
