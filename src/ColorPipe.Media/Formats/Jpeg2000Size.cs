namespace ColorPipe.Media;

/// <summary>
/// The SIZ segment that opens a JPEG 2000 codestream (ITU-T T.800, A.5.1): the profile, the picture and its tiles on the
/// reference grid, and each component's depth and sampling.
/// </summary>
internal sealed record Jpeg2000Size(int Profile, int Width, int Height, int Components, int Depth)
{
    private const int FixedBytes = 42, ComponentBytes = 3;

    /// <summary>A tile's number has 16 bits.</summary>
    private const int MaxTiles = 65_535;

    /// <summary>True for the 2K and 4K profiles of digital cinema, which hold 12-bit X′Y′Z′.</summary>
    public bool IsCinema => Profile is 3 or 4;

    public static bool StartsCodestream(ReadOnlySpan<byte> start) => start is [0xFF, 0x4F, 0xFF, 0x51, ..];

    /// <summary>Refuses what is too large or of a kind that is not read, before any decoder sees it.</summary>
    public static Jpeg2000Size Read(PictureFile file, long start)
    {
        var size = new HeaderFields(file.Read(start, FixedBytes), bigEndian: true);
        if (!StartsCodestream(size.Bytes))
            throw file.Damaged("its codestream does not start with its size");
        var width = (long)size.U32(8) - size.U32(16);
        var height = (long)size.U32(12) - size.U32(20);
        PictureLimits.Check(file.Path, width, height);
        if (!(Math.Ceiling((double)width / size.U32(24)) * Math.Ceiling((double)height / size.U32(28)) <= MaxTiles))
            throw file.Damaged($"it is said to have more than {MaxTiles} tiles");

        var count = size.U16(40);
        if (count is < 1 or > 4)
            throw Unread(file, $"{count} components");
        var components = file.Read(start + FixedBytes, ComponentBytes * count).Chunk(ComponentBytes).ToArray();
        var depth = components[0][0] + 1;
        if (Array.Exists(components, component => component is not [_, 1, 1]))
            throw Unread(file, "subsampled chroma");
        if (depth > 16 || Array.Exists(components, component => component[0] + 1 != depth))
            throw Unread(file, "signed samples, mixed depths or more than 16 bits");
        return new(size.U16(6), (int)width, (int)height, count, depth);
    }

    public static ColorPipeException Unread(PictureFile file, string feature) =>
        file.Fault($"JPEG 2000 with {feature} is not read; export it as 4:4:4 RGB or X′Y′Z′ of up to 16 bits.");
}
