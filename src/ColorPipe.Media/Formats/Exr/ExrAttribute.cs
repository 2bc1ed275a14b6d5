using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Text;

namespace ColorPipe.Media;

/// <summary>One attribute of a header. Its name and type have a character for each stored byte, so none is lost.</summary>
internal sealed record ExrAttribute(string Name, string Type, byte[] Value)
{
    /// <summary>True for those that say how the pixels are stored, which a writer makes anew.</summary>
    public bool IsStructural => Name
        is "channels" or "compression" or "dataWindow" or "displayWindow" or "lineOrder" or "tiles" or "type" or "chunkCount";

    public string Text => Encoding.UTF8.GetString(Value);

    public static ExrAttribute OfText(string name, string text) => new(name, "string", Encoding.UTF8.GetBytes(text));

    /// <summary>For the types made of 32-bit integers, such as int, box2i, rational, timecode and keycode.</summary>
    public static ExrAttribute OfIntegers(string name, string type, params ReadOnlySpan<int> values) =>
        new(name, type, MemoryMarshal.AsBytes(values).ToArray());

    /// <summary>For the types made of floats, such as float, v2f and chromaticities.</summary>
    public static ExrAttribute OfFloats(string name, string type, params ReadOnlySpan<float> values) =>
        new(name, type, MemoryMarshal.AsBytes(values).ToArray());

    /// <summary>A stored name as its writer meant it.</summary>
    public static string Readable(string name) => Encoding.UTF8.GetString(Encoding.Latin1.GetBytes(name));

    public int Integer(int index) => BinaryPrimitives.ReadInt32LittleEndian(Value.AsSpan(4 * index));

    public float Float(int index) => BinaryPrimitives.ReadSingleLittleEndian(Value.AsSpan(4 * index));
}
