namespace ColorPipe.Media;

/// <summary>A method of compression, numbered as in the file.</summary>
internal enum ExrCoding : byte
{
    None,
    Rle,
    Zips,
    Zip,
    Piz,
    Pxr24,
    B44,
    B44A,
    Dwaa,
    Dwab,
}

/// <summary>Gives the chunk's size, or 0 where it would be no smaller than the samples, which then stand for it.</summary>
internal delegate int ExrEncoder(ReadOnlySpan<byte> samples, ExrBlock block, Span<byte> chunk);

internal static class ExrCodings
{
    /// <summary>The last two are known only by name.</summary>
    private static readonly string[] Names =
        ["none", "RLE", "ZIPS", "ZIP", "PIZ", "PXR24", "B44", "B44A", "DWAA", "DWAB", "HTJ2K256", "HTJ2K32"];

    public static string Name(this ExrCoding coding) => (int)coding < Names.Length ? Names[(int)coding] : $"number {(int)coding}";

    public static bool IsRead(this ExrCoding coding) => coding <= ExrCoding.Dwab;

    public static bool IsWritten(this ExrCoding coding) =>
        coding is ExrCoding.None or ExrCoding.Zips or ExrCoding.Zip or ExrCoding.Piz;

    /// <summary>The rows in a chunk of scan lines.</summary>
    public static int Rows(this ExrCoding coding) => coding switch
    {
        ExrCoding.None or ExrCoding.Rle or ExrCoding.Zips => 1,
        ExrCoding.Zip or ExrCoding.Pxr24 => 16,
        ExrCoding.Dwab => 256,
        _ => 32,
    };

    /// <summary>Fills the block's samples.</summary>
    /// <exception cref="InvalidDataException">The chunk is damaged.</exception>
    public static void Decode(this ExrCoding coding, ReadOnlySpan<byte> chunk, ExrBlock block, Span<byte> samples)
    {
        switch (coding)
        {
            case ExrCoding.Rle:
                RleCoding.Decode(chunk, samples);
                break;
            case ExrCoding.Zips or ExrCoding.Zip:
                ZipCoding.Decode(chunk, samples);
                break;
            case ExrCoding.Piz:
                PizCoding.Decode(chunk, block, samples);
                break;
            case ExrCoding.Pxr24:
                Pxr24Coding.Decode(chunk, block, samples);
                break;
            case ExrCoding.B44 or ExrCoding.B44A:
                B44Coding.Decode(chunk, block, samples);
                break;
            case ExrCoding.Dwaa or ExrCoding.Dwab:
                DwaCoding.Decode(chunk, block, samples);
                break;
            default:
                throw new InvalidDataException("a chunk is too short");
        }
    }

    /// <summary>For the chunks of one part, in order.</summary>
    public static ExrEncoder Encoder(this ExrCoding coding) => coding switch
    {
        ExrCoding.Zips or ExrCoding.Zip => new ZipEncoder().Encode,
        ExrCoding.Piz => PizCoding.Encode,
        _ => (_, _, _) => 0,
    };
}
