using System.Buffers.Binary;
using System.Text;

namespace ColorPipe;

/// <summary>The frame of an ICC profile: a header of 128 bytes, a tag count, and each tag's signature, offset and size.</summary>
internal static class IccProfile
{
    public const int TagTable = 132;
    public const int EntrySize = 12;

    public static bool Recognises(ReadOnlySpan<byte> bytes) => bytes.Length >= 40 && bytes[36..].StartsWith("acsp"u8);

    public static bool HasTag(ReadOnlySpan<byte> head, ReadOnlySpan<byte> signature) => FindEntry(head, signature) > 0;

    /// <summary>A tag's data; empty where the profile has no such tag.</summary>
    public static ArraySegment<byte> Tag(string path, byte[] bytes, ReadOnlySpan<byte> signature)
    {
        if (bytes.Length < TagTable || Word(bytes, 0) > bytes.Length)
            throw CutOff(path);
        var entry = FindEntry(bytes, signature);
        if (entry < 0)
            return ArraySegment<byte>.Empty;
        var offset = Word(bytes, entry + 4);
        var size = Word(bytes, entry + 8);
        return offset + size <= bytes.Length ? new(bytes, (int)offset, (int)size) : throw CutOff(path);
    }

    /// <summary>The text of a version 2 'desc', or the first language of a version 4 'mluc'.</summary>
    public static string? Description(ReadOnlySpan<byte> tag)
    {
        if (tag.Length >= 12 && tag.StartsWith("desc"u8) && 12 + Word(tag, 8) <= tag.Length)
            return TextDecoder.Decode(tag.Slice(12, (int)Word(tag, 8))).TrimEnd('\0');
        if (tag.Length >= 28 && tag.StartsWith("mluc"u8) && Word(tag, 24) + Word(tag, 20) <= tag.Length)
            return Encoding.BigEndianUnicode.GetString(tag.Slice((int)Word(tag, 24), (int)Word(tag, 20))).TrimEnd('\0');
        return null;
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

    private static ColorPipeException CutOff(string path) =>
        new(path, null, "the profile is cut off; copy or export it again.");
}
