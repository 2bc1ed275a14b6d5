namespace ColorPipe;

internal enum PngColourType : byte
{
    Grey = 0,
    Rgb = 2,
    Palette = 3,
    GreyAlpha = 4,
    Rgba = 6,
}

/// <summary>The IHDR chunk of a PNG. <paramref name="Depth"/> is the bits of a sample, or of a palette index.</summary>
internal sealed record PngHeader(int Width, int Height, int Depth, PngColourType ColourType, bool IsInterlaced = false)
{
    private const int Length = 13;

    public static ReadOnlySpan<byte> Signature => [0x89, (byte)'P', (byte)'N', (byte)'G', 13, 10, 26, 10];

    public int SamplesPerPixel =>
        ColourType switch { PngColourType.Rgb => 3, PngColourType.GreyAlpha => 2, PngColourType.Rgba => 4, _ => 1 };

    public bool HasAlphaChannel => ColourType is PngColourType.GreyAlpha or PngColourType.Rgba;

    /// <summary>Rounded up, as the filters count it.</summary>
    public int BytesPerPixel => RowBytes(1);

    private bool IsDefined => ColourType switch
    {
        PngColourType.Grey => Depth is 1 or 2 or 4 or 8 or 16,
        PngColourType.Palette => Depth is 1 or 2 or 4 or 8,
        PngColourType.Rgb or PngColourType.GreyAlpha or PngColourType.Rgba => Depth is 8 or 16,
        _ => false,
    };

    public static bool HasSignature(ReadOnlySpan<byte> start) => start.StartsWith(Signature[..4]);

    public static PngHeader Read(PictureFile file, SizeCheck checkSize)
    {
        var chunk = PngChunk.At(file, Signature.Length);
        if (chunk is not { Type: "IHDR", Length: Length })
            throw file.Damaged("it does not start with an IHDR chunk");
        var fields = new HeaderFields(file.Read(chunk.Start, Length), bigEndian: true);
        var (width, height) = (fields.U32(0), fields.U32(4));
        checkSize(file.Path, width, height);

        // The standard has one method of compression and one of filtering.
        if (fields.Bytes is not [.., var depth, var colourType, 0, 0, (0 or 1) and var interlace])
            throw file.Damaged("it names a method of compression, filtering or interlacing that PNG does not have");
        var header = new PngHeader((int)width, (int)height, depth, (PngColourType)colourType, interlace == 1);
        return header.IsDefined ? header : throw file.Damaged($"PNG has no colour type {colourType} at {depth} bits");
    }

    public int RowBytes(int pixels) => (pixels * SamplesPerPixel * Depth + 7) / 8;

    public byte[] ToBytes()
    {
        var fields = new HeaderFields(new byte[Length], bigEndian: true);
        fields.SetU32(0, (uint)Width);
        fields.SetU32(4, (uint)Height);
        fields.Bytes[8] = (byte)Depth;
        fields.Bytes[9] = (byte)ColourType;
        fields.Bytes[12] = (byte)(IsInterlaced ? 1 : 0);
        return fields.Bytes;
    }
}
