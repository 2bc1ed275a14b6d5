namespace ColorPipe;

/// <summary>Checks the sizes that a TIFF's first directory claims, since the library allocates for them as it reads.</summary>
internal static class TiffDirectory
{
    private const int Width = 256, Height = 257, SamplesPerPixel = 277, TileWidth = 322, TileHeight = 323, ImageDepth = 32997;

    /// <summary>Real files have a few dozen.</summary>
    private const int MaxTags = 4096;

    /// <summary>Bytes in a value of each field type.</summary>
    private static ReadOnlySpan<byte> TypeSizes => [1, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 1, 1, 8, 8, 8];

    public static void CheckClaims(PictureFile file, SizeCheck checkSize)
    {
        var bytes = file.Read(0, 16);
        var start = new HeaderFields(bytes, bigEndian: bytes[0] == 'M');

        // BigTIFF's counts and offsets take 8 bytes.
        var (word, countSize) = start.U16(2) == 43 ? (8, 8) : (4, 2);
        var offset = Number(start, word, word);
        var entrySize = 4 + 2 * word;
        var count = Number(new(file.Read(offset, countSize), start.IsBigEndian), 0, countSize);
        if (count > MaxTags)
            throw file.Damaged($"its directory is said to hold {count} tags");
        var entries = new HeaderFields(file.Read(offset + countSize, (int)count * entrySize), start.IsBigEndian);
        var width = 0L;
        var height = 0L;
        var claimed = 0L;
        for (var at = 0; at < entries.Bytes.Length; at += entrySize)
        {
            var tag = entries.U16(at);
            var type = entries.U16(at + 2);
            var values = Number(entries, at + 4, word);
            var size = type < TypeSizes.Length ? TypeSizes[type] : 1;
            claimed += values * size;
            if (values * size > file.Length || claimed > 2 * file.Length)
                throw file.Damaged($"tag {tag} is said to be larger than the file");
            var value = Number(entries, at + 4 + word, Math.Min(size, word));
            if (tag == Width)
                width = Math.Max(width, value);
            if (tag == Height)
                height = Math.Max(height, value);
            var isSound = tag switch
            {
                Width or Height => values == 1 && size <= word,
                SamplesPerPixel => values == 1 && value is >= 1 and <= 4,
                TileWidth or TileHeight => values == 1 && value is >= 16 and <= 8192,
                ImageDepth => values == 1 && value == 1,
                _ => true,
            };
            if (!isSound)
                throw file.Fault($"TIFF with a value of {value} in tag {tag} is not read; export it as plain grey, RGB or RGBA.");
        }

        checkSize(file.Path, width, height);
    }

    /// <summary>Capped far above any file's length, so that sums and products cannot overflow.</summary>
    private static long Number(HeaderFields fields, int at, int size) => size switch
    {
        1 => fields.Bytes[at],
        2 => fields.U16(at),
        4 => fields.U32(at),
        _ => (long)Math.Min(fields.U32(fields.IsBigEndian ? at : at + 4), 1u << 12) << 32
            | fields.U32(fields.IsBigEndian ? at + 4 : at),
    };
}
