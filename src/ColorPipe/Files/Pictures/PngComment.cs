using System.Text;

namespace ColorPipe;

/// <summary>A form in which a PNG holds a comment uncompressed: the chunk, and what stands in it before the text.</summary>
internal sealed record PngComment(string ChunkType, string Prefix, Encoding Encoding)
{
    public static PngComment Latin1 { get; } = new("tEXt", "Comment\0", Encoding.Latin1);

    /// <summary>After the keyword: no compression, no method, no language and no translated keyword.</summary>
    public static PngComment Unicode { get; } = new("iTXt", "Comment\0\0\0\0\0", Encoding.UTF8);

    public static PngComment For(string text) => text.All(letter => letter <= byte.MaxValue) ? Latin1 : Unicode;
}
