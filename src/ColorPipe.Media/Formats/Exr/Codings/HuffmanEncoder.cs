using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static ColorPipe.Media.HuffmanCode;

namespace ColorPipe.Media;

/// <summary>Writes <see cref="HuffmanCode"/>.</summary>
internal static class HuffmanEncoder
{
    private const int MostCounted = (1 << CountBits) - 1, LengthMask = (1 << LengthBits) - 1;

    /// <summary>The bytes written for one or more words, or 0 if they do not fit.</summary>
    public static int Encode(ReadOnlySpan<ushort> words, Span<byte> packed)
    {
        if (packed.Length < HeaderBytes)
            return 0;
        using var counts = new Rented<int>(Symbols);
        using var symbols = new Rented<int>(Symbols);
        using var codes = new Rented<ulong>(Symbols);
        var used = symbols.Span[..Count(words, counts.Span, symbols.Span)];
        MakeCodes(used, counts.Span, codes.Span);
        var tableBits = WriteTable(used, codes.Span, packed[HeaderBytes..]);
        var dataStart = HeaderBytes + (int)((tableBits + 7) / 8);
        var dataBits = tableBits < 0 ? -1 : WriteWords(words, codes.Span, codes.Span[used[^1]], packed[dataStart..]);

        // The reference library takes the count of bits as signed.
        if (dataBits is < 0 or > int.MaxValue)
            return 0;
        MemoryMarshal.AsBytes([used[0], used[^1], dataStart - HeaderBytes, (int)dataBits, 0]).CopyTo(packed);
        return dataStart + (int)((dataBits + 7) / 8);
    }

    /// <summary>Lists the symbols in use, the last of which is the repeat, and gives how many there are.</summary>
    [MethodImpl(Jit.Hot)]
    private static int Count(ReadOnlySpan<ushort> words, Span<int> counts, Span<int> symbols)
    {
        counts.Clear();
        foreach (var word in words)
            counts[word]++;
        counts[counts.LastIndexOfAnyExcept(0) + 1] = 1;
        var used = 0;
        for (var symbol = 0; symbol < counts.Length; symbol++)
        {
            if (counts[symbol] == 0)
            {
                var gap = counts[symbol..].IndexOfAnyExcept(0);
                if (gap < 0)
                    break;
                symbol += gap;
            }

            symbols[used++] = symbol;
        }

        return used;
    }

    /// <summary>Each symbol's code, above its length.</summary>
    [MethodImpl(Jit.Hot)]
    private static void MakeCodes(ReadOnlySpan<int> used, ReadOnlySpan<int> counts, Span<ulong> codes)
    {
        using var orderMemory = new Rented<long>(used.Length);
        using var lengthMemory = new Rented<int>(used.Length);
        var order = orderMemory.Span;
        var lengths = lengthMemory.Span;
        for (var i = 0; i < used.Length; i++)
            order[i] = (long)counts[used[i]] << 32 | (uint)used[i];
        order.Sort();
        for (var i = 0; i < used.Length; i++)
            lengths[i] = (int)(order[i] >> 32);
        Lengths(lengths);
        Span<int> ofLength = stackalloc int[LongestCode + 1];
        Span<long> next = stackalloc long[LongestCode + 1];
        for (var i = 0; i < used.Length; i++)
        {
            ofLength[lengths[i]]++;
            codes[(int)order[i]] = (ulong)lengths[i];
        }

        FirstCodes(ofLength, next);
        foreach (var symbol in used)
            codes[symbol] |= (ulong)next[(int)codes[symbol]]++ << LengthBits;
    }

    [MethodImpl(Jit.Hot)]
    private static long WriteTable(ReadOnlySpan<int> used, ReadOnlySpan<ulong> codes, Span<byte> packed)
    {
        var bits = new BitWriter(packed);
        var next = used[0];
        foreach (var symbol in used)
        {
            while (next < symbol)
            {
                var gap = Math.Min(symbol - next, LeastLongGap + MostCounted);
                if (gap >= LeastLongGap)
                    bits.Write((ulong)(LongGap << CountBits | (gap - LeastLongGap)), LengthBits + CountBits);
                else
                    bits.Write(gap < LeastShortGap ? 0 : (ulong)(ShortGap + gap - LeastShortGap), LengthBits);
                next += gap;
            }

            bits.Write(codes[next++] & LengthMask, LengthBits);
        }

        return bits.Count;
    }

    [MethodImpl(Jit.Hot)]
    private static long WriteWords(ReadOnlySpan<ushort> words, ReadOnlySpan<ulong> codes, ulong repeat, Span<byte> packed)
    {
        var bits = new BitWriter(packed);
        var repeatLength = (int)(repeat & LengthMask) + CountBits;
        for (var i = 0; i < words.Length;)
        {
            var word = words[i++];
            var code = codes[word] >> LengthBits;
            var length = (int)(codes[word] & LengthMask);
            bits.Write(code, length);
            var count = 0;
            while (i < words.Length && words[i] == word && count < MostCounted)
            {
                count++;
                i++;
            }

            if (count * length > repeatLength)
            {
                bits.Write(repeat >> LengthBits << CountBits | (uint)count, repeatLength);
                continue;
            }

            for (; count > 0; count--)
                bits.Write(code, length);
        }

        return bits.Count;
    }

    private ref struct BitWriter(Span<byte> bytes)
    {
        private readonly Span<byte> _bytes = bytes;
        private ulong _bits;
        private int _held, _done;

        /// <summary>The bits written, or −1 if they came too near the end.</summary>
        public readonly long Count => _done + sizeof(ulong) > _bytes.Length ? -1 : 8L * _done + _held;

        [MethodImpl(Jit.Inline)]
        public void Write(ulong code, int length)
        {
            if (_done + sizeof(ulong) > _bytes.Length)
                return;
            _bits = _bits << length | code;
            _held += length;
            BinaryPrimitives.WriteUInt64BigEndian(_bytes.Slice(_done, sizeof(ulong)), _bits << (64 - _held));
            _done += _held >> 3;
            _held &= 7;
        }
    }
}
