using System.Runtime.CompilerServices;

namespace ColorPipe.Media;

/// <summary>
/// The Huffman coding of 16-bit words in PIZ and DWA. Five 32-bit numbers (the first and last symbols, the table's bytes, the
/// data's bits and a spare) are followed by each symbol's length in 6 bits, and then by the data, high bit first. The last
/// symbol is no word: with the next 8 bits, it says how often the word before is repeated.
/// </summary>
internal static class HuffmanCode
{
    public const int HeaderBytes = 20, Symbols = (1 << 16) + 1, LengthBits = 6, CountBits = 8;

    /// <summary>In the table, 59 to 62 stand for 2 to 5 unused symbols, and 63 for 6 more than the next 8 bits say.</summary>
    public const int ShortGap = 59, LongGap = 63, LeastShortGap = 2, LeastLongGap = 6;

    /// <summary>The format allows 58, but a code of 48 bits already needs more words than a chunk can hold.</summary>
    public const int LongestCode = 56;

    /// <summary>The first code of each length. The longest come first, and those of a length in their symbols' order.</summary>
    public static void FirstCodes(ReadOnlySpan<int> counts, Span<long> firsts)
    {
        var next = 0L;
        for (var length = LongestCode; length > 0; length--)
        {
            firsts[length] = next;
            next += counts[length];
            if (next > 1L << length || (next & 1) != 0 && length > 1)
                throw new InvalidDataException("the Huffman table is no code");
            next >>= 1;
        }
    }

    /// <summary>The lengths of an optimal code for two or more weights in rising order, which they replace.</summary>
    [MethodImpl(Jit.Hot)]
    public static void Lengths(Span<int> weights)
    {
        // Joined nodes also come in rising order, so the lightest node is at the head of one of two queues.
        var leaves = weights.Length;
        using var nodeMemory = new Rented<int>(2 * leaves - 1);
        using var parentMemory = new Rented<int>(2 * leaves - 1);
        var nodes = nodeMemory.Span;
        var parents = parentMemory.Span;
        weights.CopyTo(nodes);
        int leaf = 0, joined = leaves;
        for (var node = leaves; node < nodes.Length; node++)
        {
            nodes[node] = 0;
            for (var child = 0; child < 2; child++)
            {
                var lightest = leaf < leaves && (joined == node || nodes[leaf] <= nodes[joined]) ? leaf++ : joined++;
                nodes[node] += nodes[lightest];
                parents[lightest] = node;
            }
        }

        // From here on, a node holds its depth.
        nodes[^1] = 0;
        for (var node = nodes.Length - 2; node >= 0; node--)
            nodes[node] = nodes[parents[node]] + 1;
        nodes[..leaves].CopyTo(weights);
    }
}
