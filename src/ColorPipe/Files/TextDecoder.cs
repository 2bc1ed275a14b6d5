using System.Text;
using System.Text.Unicode;

namespace ColorPipe;

/// <summary>The one place where users' bytes become text.</summary>
internal static class TextDecoder
{
    /// <summary>UTF-8, UTF-16 or UTF-32 by mark or by shape, else Windows-1252; every line end becomes "\n".</summary>
    public static string Decode(ReadOnlySpan<byte> bytes)
    {
        var text = Detect(bytes).GetString(bytes).TrimStart('\uFEFF');
        return text.Contains('\r') ? text.Replace("\r\n", "\n").Replace('\r', '\n') : text;
    }

    /// <summary>UTF-16 or UTF-32, where the bytes are either; null for an encoding that agrees with ASCII.</summary>
    public static Encoding? Wide(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };

    private static Encoding Detect(ReadOnlySpan<byte> bytes) => Wide(bytes)
        ?? (bytes is [0xEF, 0xBB, 0xBF, ..] || Utf8.IsValid(bytes)
            ? Encoding.UTF8
            : CodePagesEncodingProvider.Instance.GetEncoding(1252) ?? Encoding.Latin1);
}
