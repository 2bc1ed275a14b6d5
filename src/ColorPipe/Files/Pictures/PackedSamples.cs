namespace ColorPipe;

/// <summary>Samples of 1 to 16 bits with no gaps between them, the most significant bit first, as in PNG and TIFF.</summary>
internal static class PackedSamples
{
    public static int Peak(int bits) => (1 << bits) - 1;

    public static int At(ReadOnlySpan<byte> row, int index, int bits)
    {
        var end = (index + 1) * bits;
        var window = 0;
        for (var at = index * bits / 8; 8 * at < end; at++)
            window = window << 8 | row[at];
        var spareBits = (8 - end % 8) % 8;
        return window >> spareBits & Peak(bits);
    }
}
