using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;

namespace ColorPipe;

/// <summary>
/// The readings from which an ICC profile was made. After the 128-byte header come a tag count and, for each tag, its
/// signature, offset and size. 'targ' holds CGATS as 'text'; 'CxF ' holds CxF3 as 'utf8', or deflated as 'zut8' or 'ZXML'.
/// </summary>
internal static class IccReadings
{
    private const int TagTable = 132;
    private const int EntrySize = 12;

    public static bool IsProfile(ReadOnlySpan<byte> bytes) => bytes.Length >= 40 && bytes[36..].StartsWith("acsp"u8);

    public static bool HasReadings(ReadOnlySpan<byte> head) => FindEntry(head, "targ"u8) > 0 || FindEntry(head, "CxF "u8) > 0;

    public static RawReadings Read(string source, byte[] bytes, MeasurementReadOptions options)
    {
        if (bytes.Length < TagTable || Word(bytes, 0) > bytes.Length)
            throw CutOff(source);

        // 'targ' may also hold no more than the name of a printing condition.
        var text = Text(source, Tag(source, bytes, "targ"u8));
        if (!CgatsFile.Recognises(text) && !MeasurementFile.IsXml(text))
            text = Text(source, Tag(source, bytes, "CxF "u8));
        if (text.Length == 0)
            throw new ColorPipeException(source, null, "the profile holds no readings; give the file that it was made from.");

        var raw = MeasurementFile.ReadText(source, text, options);
        raw.Format = $"ICC profile holding {raw.Format}";
        raw.Device ??= Name(Tag(source, bytes, "dmdd"u8)) ?? Name(Tag(source, bytes, "desc"u8));
        for (var i = 0; i < raw.Patches.Count; i++)
            raw.Patches[i] = raw.Patches[i] with { Line = i + 1 };
        return raw;
    }

    private static long Word(ReadOnlySpan<byte> bytes, int offset) => BinaryPrimitives.ReadUInt32BigEndian(bytes[offset..]);

    private static int FindEntry(ReadOnlySpan<byte> bytes, ReadOnlySpan<byte> signature)
    {
        var count = bytes.Length < TagTable ? 0 : Math.Min(Word(bytes, TagTable - 4), (bytes.Length - TagTable) / EntrySize);
        for (var entry = TagTable; entry < TagTable + count * EntrySize; entry += EntrySize)
        {
            if (bytes[entry..].StartsWith(signature))
                return entry;
        }

        return -1;
    }

    private static ArraySegment<byte> Tag(string source, byte[] bytes, ReadOnlySpan<byte> signature)
    {
        var entry = FindEntry(bytes, signature);
        if (entry < 0)
            return ArraySegment<byte>.Empty;
        var (offset, size) = (Word(bytes, entry + 4), Word(bytes, entry + 8));
        return offset + size <= bytes.Length ? new(bytes, (int)offset, (int)size) : throw CutOff(source);
    }

    private static string Text(string source, ArraySegment<byte> tag) => TextDecoder.Decode(
        tag.Count < 12 ? []
        : tag.AsSpan().StartsWith("ZXML"u8) ? Inflate(source, tag[12..])
        : tag.AsSpan().StartsWith("zut8"u8) ? Inflate(source, tag[8..])
        : tag[8..]).TrimEnd('\0');

    private static byte[] Inflate(string source, ArraySegment<byte> deflated)
    {
        try
        {
            // The size is not stated, so it is counted first: nothing is allocated for data that is above the limit.
            var (block, size) = (new byte[1 << 16], 0);
            using (var counting = Open())
            {
                for (int count; size <= TableFile.MaxBytes && (count = counting.Read(block)) > 0;)
                    size += count;
            }

            if (size > TableFile.MaxBytes)
            {
                throw new ColorPipeException(source, null, FormattableString.Invariant(
                    $"the readings inflate to more than the limit of {TableFile.MaxBytes >> 20} MiB; export them as CGATS."));
            }

            var bytes = new byte[size];
            using var stream = Open();
            stream.ReadExactly(bytes);
            return bytes;
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            throw new ColorPipeException(source, null, "the profile's compressed readings are damaged; copy it again.", error);
        }

        ZLibStream Open() => new(new MemoryStream(deflated.Array!, deflated.Offset, deflated.Count), CompressionMode.Decompress);
    }

    /// <summary>The text of a version 2 'desc', or the first language of a version 4 'mluc'.</summary>
    private static string? Name(ReadOnlySpan<byte> tag)
    {
        if (tag.Length >= 12 && tag.StartsWith("desc"u8) && 12 + Word(tag, 8) <= tag.Length)
            return TextDecoder.Decode(tag.Slice(12, (int)Word(tag, 8))).TrimEnd('\0');
        if (tag.Length >= 28 && tag.StartsWith("mluc"u8) && Word(tag, 24) + Word(tag, 20) <= tag.Length)
            return Encoding.BigEndianUnicode.GetString(tag.Slice((int)Word(tag, 24), (int)Word(tag, 20))).TrimEnd('\0');
        return null;
    }

    private static ColorPipeException CutOff(string source) => new(source, null, "the profile is cut off; copy it again.");
}
