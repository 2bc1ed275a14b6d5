using System.Buffers.Binary;
using System.IO.Hashing;
using System.Text;

namespace ColorPipe;

/// <summary>Where a chunk's data lies in a PNG. Its length and type go before it, and a CRC of type and data after it.</summary>
internal readonly record struct PngChunk(string Type, long Start, int Length)
{
    private const int FieldBytes = 4;

    /// <summary>A reader may do without a chunk whose type starts in lower case. One that it does read must be sound.</summary>
    public bool IsCritical => char.IsAsciiLetterUpper(Type[0]);

    private long End => Start + Length + FieldBytes;

    public static PngChunk At(PictureFile file, long offset)
    {
        Span<byte> fields = stackalloc byte[2 * FieldBytes];
        file.Read(offset, fields);
        var length = BinaryPrimitives.ReadUInt32BigEndian(fields);
        var start = offset + fields.Length;
        file.Require(start + length);
        return length <= Array.MaxLength
            ? new(Encoding.Latin1.GetString(fields[FieldBytes..]), start, (int)length)
            : throw file.Damaged("a chunk is longer than PNG allows");
    }

    /// <summary>The chunks before IEND, which a whole file must have.</summary>
    public static IEnumerable<PngChunk> All(PictureFile file)
    {
        for (var chunk = At(file, PngHeader.Signature.Length); chunk.Type != "IEND"; chunk = At(file, chunk.End))
            yield return chunk;
    }

    public static void Write(Stream stream, string type, ReadOnlySpan<byte> data)
    {
        Span<byte> number = stackalloc byte[FieldBytes];
        BinaryPrimitives.WriteInt32BigEndian(number, data.Length);
        stream.Write(number);
        stream.Write(Encoding.Latin1.GetBytes(type));
        stream.Write(data);
        BinaryPrimitives.WriteUInt32BigEndian(number, Checksum(type, data));
        stream.Write(number);
    }

    public byte[] Read(PictureFile file)
    {
        var data = new byte[Length];
        Read(file, data);
        return data;
    }

    public void Read(PictureFile file, Span<byte> data)
    {
        file.Read(Start, data);
        if (BinaryPrimitives.ReadUInt32BigEndian(file.Read(Start + Length, FieldBytes)) != Checksum(Type, data))
            throw file.Damaged($"its {Type} chunk fails its checksum");
    }

    private static uint Checksum(string type, ReadOnlySpan<byte> data)
    {
        var crc = new Crc32();
        crc.Append(Encoding.Latin1.GetBytes(type));
        crc.Append(data);
        return crc.GetCurrentHashAsUInt32();
    }
}
