using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ColorPipe.Media;

/// <summary>
/// PIZ: each 16-bit word becomes its rank among those in use, each channel goes through the <see cref="Wavelet"/>, and all go
/// through <see cref="HuffmanCode"/>. A chunk holds the first and last bytes that are set in a bitmap of the words in use, those
/// bytes, the size of the rest, and the rest. The word 0 always has a rank.
/// </summary>
internal static class PizCoding
{
    private const int Words = 1 << 16, BitmapBytes = Words / 8, RangeBytes = 4;

    public static void Decode(ReadOnlySpan<byte> chunk, ExrBlock block, Span<byte> samples)
    {
        var range = MemoryMarshal.Cast<byte, ushort>(ChunkBytes.Take(ref chunk, RangeBytes));
        if (range[1] >= BitmapBytes)
            throw new InvalidDataException("the bitmap of values is too long");
        using var values = new Rented<ushort>(Words);
        var count = ListValues(ChunkBytes.Take(ref chunk, Math.Max(0, range[1] - range[0] + 1)), 8 * range[0], values.Span);
        var size = BinaryPrimitives.ReadInt32LittleEndian(ChunkBytes.Take(ref chunk, sizeof(int)));
        using var planes = new Rented<ushort>(samples.Length / 2);
        HuffmanDecoder.Decode(ChunkBytes.Take(ref chunk, size), planes.Span);
        var rest = planes.Span;
        for (var channel = 0; channel < block.Channels.Count; channel++)
        {
            Transform(new(count - 1), block, channel, rest, isForward: false);
            for (var y = 0; y < block.Height(channel); y++)
            {
                var row = Frames.Words(samples[block.StoredRow(channel, y)]);
                LookUp(rest[..row.Length], values.Span, row);
                rest = rest[row.Length..];
            }
        }
    }

    public static int Encode(ReadOnlySpan<byte> samples, ExrBlock block, Span<byte> chunk)
    {
        using var ranks = new Rented<ushort>(Words);
        Span<byte> bitmap = stackalloc byte[BitmapBytes];
        var count = Rank(MemoryMarshal.Cast<byte, ushort>(samples), ranks.Span, bitmap);
        var first = count > 1 ? bitmap.IndexOfAnyExcept((byte)0) : BitmapBytes - 1;
        var last = count > 1 ? bitmap.LastIndexOfAnyExcept((byte)0) : 0;
        var stored = bitmap.Slice(first, Math.Max(0, last - first + 1));
        var start = RangeBytes + stored.Length + sizeof(int);
        if (start >= chunk.Length)
            return 0;
        using var planes = new Rented<ushort>(samples.Length / 2);
        var done = 0;
        for (var channel = 0; channel < block.Channels.Count; channel++)
        {
            var plane = planes.Span[done..];
            for (var y = 0; y < block.Height(channel); y++)
            {
                var row = MemoryMarshal.Cast<byte, ushort>(samples[block.StoredRow(channel, y)]);
                LookUp(row, ranks.Span, planes.Span.Slice(done, row.Length));
                done += row.Length;
            }

            Transform(new(count - 1), block, channel, plane, isForward: true);
        }

        var size = HuffmanEncoder.Encode(planes.Span, chunk[start..]);
        MemoryMarshal.AsBytes([(ushort)first, (ushort)last]).CopyTo(chunk);
        stored.CopyTo(chunk[RangeBytes..]);
        BinaryPrimitives.WriteInt32LittleEndian(chunk[(start - sizeof(int))..], size);
        return size > 0 ? start + size : 0;
    }

    /// <summary>The low and high words of 32-bit samples are transformed apart.</summary>
    private static void Transform(Wavelet wavelet, ExrBlock block, int channel, Span<ushort> plane, bool isForward)
    {
        var width = block.Width(channel);
        var height = block.Height(channel);
        if (block.Channels[channel].Sample == ExrSample.Half)
        {
            wavelet.Transform(plane, width, height, isForward);
            return;
        }

        using var words = new Rented<ushort>(width * height);
        for (var member = 0; member < 2; member++)
        {
            WordPairs.Take(plane, member, words.Span);
            wavelet.Transform(words.Span, width, height, isForward);
            WordPairs.Put(words.Span, plane, member);
        }
    }

    [MethodImpl(Jit.Hot)]
    private static int ListValues(ReadOnlySpan<byte> bitmap, int first, Span<ushort> values)
    {
        values.Clear();
        var count = 1;
        for (var i = 0; i < bitmap.Length; i++)
        {
            for (int bits = bitmap[i]; bits != 0; bits &= bits - 1)
            {
                if (first + 8 * i + BitOperations.TrailingZeroCount(bits) is var value and > 0)
                    values[count++] = (ushort)value;
            }
        }

        return count;
    }

    [MethodImpl(Jit.Hot)]
    private static int Rank(ReadOnlySpan<ushort> words, Span<ushort> ranks, Span<byte> bitmap)
    {
        ranks.Clear();
        foreach (var word in words)
            ranks[word] = 1;
        ranks[0] = 0;
        var count = 1;
        for (var word = 1; word < ranks.Length; word++)
        {
            if (ranks[word] != 0)
            {
                ranks[word] = (ushort)count++;
                bitmap[word >> 3] |= (byte)(1 << (word & 7));
            }
        }

        return count;
    }

    /// <summary>The table has an entry for every word, so no index needs a check.</summary>
    [MethodImpl(Jit.Hot)]
    private static void LookUp(ReadOnlySpan<ushort> words, ReadOnlySpan<ushort> table, Span<ushort> results)
    {
        ref var entries = ref MemoryMarshal.GetReference(table[..Words]);
        var from = MemoryMarshal.Cast<ushort, ulong>(words);
        var to = MemoryMarshal.Cast<ushort, ulong>(results)[..from.Length];
        for (var i = 0; i < from.Length; i++)
        {
            var four = from[i];
            to[i] = Unsafe.Add(ref entries, (nuint)(ushort)four)
                | (ulong)Unsafe.Add(ref entries, (nuint)((uint)four >> 16)) << 16
                | (ulong)Unsafe.Add(ref entries, (nuint)(ushort)(four >> 32)) << 32
                | (ulong)Unsafe.Add(ref entries, (nuint)(four >> 48)) << 48;
        }

        for (var i = 4 * from.Length; i < words.Length; i++)
            results[i] = table[words[i]];
    }
}
