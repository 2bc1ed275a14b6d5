using System.Buffers.Binary;

namespace ColorPipe;

/// <summary>Writes ICC profiles in version 2.4 (ICC.1:2001-04), which every colour engine takes. All is big-endian.</summary>
internal static class IccWriter
{
    public const int MaxGridSize = 255, MaxCurveSize = 4096;

    // Places in the header, in bytes.
    private const int HeaderBytes = 128, VersionAt = 8, ClassAt = 12, DateAt = 24, SignatureAt = 36, IlluminantAt = 68;

    public static ReadOnlySpan<byte> TextType => "text\0\0\0\0"u8;

    /// <summary>The header, the tag table and the tags. Tags that are the same array share their bytes.</summary>
    /// <param name="stream">Where to write.</param>
    /// <param name="kind">The class, the colour space and the connection space, such as "linkRGB RGB ".</param>
    /// <param name="tags">Each signature and its data.</param>
    public static void Write(Stream stream, string kind, (string Name, byte[] Data)[] tags)
    {
        var end = IccProfile.TagTable + IccProfile.EntrySize * tags.Length;
        var blocks = tags.Select(tag => tag.Data).Distinct().ToList();
        var offsets = new Dictionary<byte[], int>();
        foreach (var block in blocks)
        {
            offsets[block] = end;
            end += Padded(block.Length);
        }

        var header = new byte[HeaderBytes];
        Long(end).CopyTo(header, 0);
        Long(0x02400000).CopyTo(header, VersionAt);
        Ascii(kind).CopyTo(header, ClassAt);

        // A fixed date, 1 January 2000, so that the same content always gives the same bytes.
        ((ReadOnlySpan<byte>)[0x07, 0xD0, 0, 1, 0, 1]).CopyTo(header.AsSpan(DateAt));
        "acsp"u8.CopyTo(header.AsSpan(SignatureAt));
        ((ReadOnlySpan<byte>)[.. Long(0xF6D6), .. Long(0x10000), .. Long(0xD32D)]).CopyTo(header.AsSpan(IlluminantAt)); // D50
        stream.Write([.. header, .. Long(tags.Length)]);
        foreach (var (name, data) in tags)
            stream.Write([.. Ascii(name), .. Long(offsets[data]), .. Long(data.Length)]);
        foreach (var block in blocks)
        {
            stream.Write(block);
            stream.Write(new byte[Padded(block.Length) - block.Length]);
        }

        static int Padded(int length) => (length + 3) & ~3;
    }

    public static byte[] Text(string text) => [.. TextType, .. Ascii(text), 0];

    /// <summary>A textDescriptionType, whose Unicode and ScriptCode parts, 78 bytes, are left empty.</summary>
    public static byte[] Description(string text) =>
        [.. "desc\0\0\0\0"u8, .. Long(text.Length + 1), .. Ascii(text), .. new byte[1 + 78]];

    public static byte[] Xyz(double x, double y, double z) => [.. "XYZ \0\0\0\0"u8, .. Fixed([x, y, z])];

    public static byte[] Curve(float[] values) => [.. "curv\0\0\0\0"u8, .. Long(values.Length), .. Codes(values)];

    /// <summary>Apple's video card table: three curves of one length.</summary>
    public static byte[] VideoCard(float[][] curves) =>
        [.. "vcgt\0\0\0\0"u8, .. Long(0), .. Long(3 << 16 | curves[0].Length), 0, 2, .. curves.SelectMany(curve => Codes(curve))];

    /// <summary>A lut16Type of three channels.</summary>
    /// <param name="inputs">Three curves of one length.</param>
    /// <param name="size">The nodes along each side of the grid.</param>
    /// <param name="grid">Three values for each node, with the last channel running fastest.</param>
    /// <param name="outputs">Three curves of one length.</param>
    /// <param name="matrix">Nine numbers by rows, which come first where the input is XYZ.</param>
    public static byte[] Lut16(float[][] inputs, int size, float[] grid, float[][] outputs, double[]? matrix = null) =>
    [
        .. "mft2\0\0\0\0"u8, 3, 3, (byte)size, 0, .. Fixed(matrix ?? [1, 0, 0, 0, 1, 0, 0, 0, 1]),
        .. Long(inputs[0].Length << 16 | outputs[0].Length),
        .. inputs.SelectMany(curve => Codes(curve)), .. Codes(grid), .. outputs.SelectMany(curve => Codes(curve)),
    ];

    public static ushort Code(double value) => (ushort)Math.Floor(Math.Clamp(value, 0, 1) * ushort.MaxValue + 0.5);

    private static byte[] Codes(float[] values)
    {
        var bytes = new byte[2 * values.Length];
        for (var i = 0; i < values.Length; i++)
            BinaryPrimitives.WriteUInt16BigEndian(bytes.AsSpan(2 * i), Code(values[i]));
        return bytes;
    }

    private static IEnumerable<byte> Fixed(double[] numbers) => numbers.SelectMany(number => Long((int)Math.Round(number * 65536)));

    private static byte[] Long(int value) => [(byte)(value >> 24), (byte)(value >> 16), (byte)(value >> 8), (byte)value];

    private static byte[] Ascii(string text) => [.. text.Select(letter => char.IsAscii(letter) ? (byte)letter : (byte)'?')];
}
