using System.Buffers.Binary;
using System.Text;

namespace ColorPipe;

/// <summary>A header of fields at fixed offsets, in either byte order. In DPX and Cineon, all ones means undefined.</summary>
internal class HeaderFields(byte[] bytes, bool bigEndian)
{
    public const uint Undefined = uint.MaxValue;

    public byte[] Bytes => bytes;

    public bool IsBigEndian => bigEndian;

    public uint U32(int at) =>
        bigEndian
            ? BinaryPrimitives.ReadUInt32BigEndian(bytes.AsSpan(at))
            : BinaryPrimitives.ReadUInt32LittleEndian(bytes.AsSpan(at));

    public int U16(int at) => bigEndian ? bytes[at] << 8 | bytes[at + 1] : bytes[at + 1] << 8 | bytes[at];

    /// <summary>A frame rate, unless the field is undefined or holds the rubbish that some writers leave.</summary>
    public double? Rate(int at) =>
        BitConverter.UInt32BitsToSingle(U32(at)) is var rate and >= 1 and <= 1000 ? Math.Round(rate, 3) : null;

    public string Text(int at, int length)
    {
        var field = bytes.AsSpan(at, length);
        var end = field.IndexOfAny((byte)0, (byte)0xFF);
        return Encoding.UTF8.GetString(end < 0 ? field : field[..end]).Trim();
    }

    public void SetU32(int at, uint value) =>
        BinaryPrimitives.WriteUInt32LittleEndian(bytes.AsSpan(at), bigEndian ? BinaryPrimitives.ReverseEndianness(value) : value);

    public void SetU16(int at, int value) =>
        (bytes[at], bytes[at + 1]) = bigEndian ? ((byte)(value >> 8), (byte)value) : ((byte)value, (byte)(value >> 8));

    public void SetText(int at, int length, string text)
    {
        bytes.AsSpan(at, length).Clear();
        Encoding.ASCII.GetBytes(text.AsSpan(0, Math.Min(length, text.Length)), bytes.AsSpan(at));
    }

    public void Undefine(int at, int length) => bytes.AsSpan(at, length).Fill(0xFF);

    /// <summary>The entries that have a value.</summary>
    public static List<KeyValuePair<string, string>> Metadata(params ReadOnlySpan<(string Label, string? Value)> entries)
    {
        var metadata = new List<KeyValuePair<string, string>>();
        foreach (var (label, value) in entries)
        {
            if (!string.IsNullOrWhiteSpace(value))
                metadata.Add(new(label, value.Trim()));
        }

        return metadata;
    }
}
