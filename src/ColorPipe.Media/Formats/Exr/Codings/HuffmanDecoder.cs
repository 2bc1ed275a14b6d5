using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static ColorPipe.Media.HuffmanCode;

namespace ColorPipe.Media;

/// <summary>Decodes <see cref="HuffmanCode"/>. Most codes show their length in their first bits.</summary>
internal ref struct HuffmanDecoder
{
    /// <summary>The table stays in the nearest cache, and three of the longest codes in it fit one refill.</summary>
    private const int TableBits = 13, LongestInTable = 18, RefilledBits = 56;

    /// <summary>By a code's first bits: its length; or 0 if they leave that open, or it may be a repeat.</summary>
    private Span<byte> _lengths;

    /// <summary>By length: the first code, how many there are, and where their symbols start in <see cref="_symbols"/>.</summary>
    private Span<long> _firsts;
    private Span<int> _counts, _starts, _symbols;

    /// <summary>By length: what turns a code into its place among the symbols.</summary>
    private Span<int> _origins;
    private int _repeat, _shortestUnknown;

    public static void Decode(ReadOnlySpan<byte> packed, Span<ushort> words)
    {
        if (words.IsEmpty)
            return;
        if (packed.Length < HeaderBytes)
            throw new InvalidDataException("the Huffman data are cut short");
        var header = MemoryMarshal.Cast<byte, uint>(packed[..HeaderBytes]);
        if (header[0] > header[1] || header[1] >= Symbols)
            throw new InvalidDataException("the Huffman table has a wrong size");
        using var symbols = new Rented<int>(Symbols);
        using var lengths = new Rented<byte>(1 << TableBits);
        var decoder = new HuffmanDecoder
        {
            _lengths = lengths.Span,
            _firsts = stackalloc long[LongestCode + 1],
            _counts = stackalloc int[LongestCode + 1],
            _starts = stackalloc int[LongestCode + 1],
            _origins = stackalloc int[LongestInTable + 1],
            _symbols = symbols.Span,
            _repeat = (int)header[1],
        };
        var data = packed[(HeaderBytes + decoder.ReadTable(packed[HeaderBytes..], (int)header[0]))..];
        decoder.FillTable();
        if (header[3] > 8L * data.Length || decoder.ReadWords(data, words) != header[3])
            throw new InvalidDataException("the Huffman data have a wrong length");
    }

    /// <summary>Sorts the symbols by length, and gives the bytes that the table took.</summary>
    [MethodImpl(Jit.Hot)]
    private int ReadTable(ReadOnlySpan<byte> packed, int first)
    {
        using var memory = new Rented<int>(Symbols);
        var entries = memory.Span;
        var used = 0;
        var bits = new BitReader(packed);
        for (var symbol = first; symbol <= _repeat; symbol++)
        {
            var length = bits.Read(LengthBits);
            if (length >= ShortGap)
            {
                symbol += (length == LongGap ? bits.Read(CountBits) + LeastLongGap : length - ShortGap + LeastShortGap) - 1;
            }
            else if (length > LongestCode)
            {
                throw new InvalidDataException("a Huffman code is too long");
            }
            else if (length > 0)
            {
                _counts[length]++;
                entries[used++] = symbol << LengthBits | length;
            }
        }

        if (bits.Position > 8L * packed.Length)
            throw new InvalidDataException("the Huffman table is cut short");
        for (var length = 1; length <= LongestCode; length++)
            _starts[length] = _starts[length - 1] + _counts[length];
        for (var i = used - 1; i >= 0; i--)
            _symbols[--_starts[entries[i] & ((1 << LengthBits) - 1)]] = entries[i] >> LengthBits;
        return (int)((bits.Position + 7) / 8);
    }

    [MethodImpl(Jit.Hot)]
    private void FillTable()
    {
        FirstCodes(_counts, _firsts);
        _lengths.Clear();
        _shortestUnknown = TableBits + 1;
        for (var length = 1; length <= LongestInTable; length++)
        {
            _origins[length] = _starts[length] - (int)_firsts[length];
            var count = _counts[length];
            if (count > 0 && _symbols[_starts[length] + count - 1] == _repeat)
            {
                _shortestUnknown = Math.Min(_shortestUnknown, length);
                count--;
            }

            // The entries that lie wholly among these codes.
            var from = (int)(((_firsts[length] << TableBits) + (1 << length) - 1) >> length);
            var to = (int)((_firsts[length] + count) << TableBits >> length);
            if (from < to)
                _lengths[from..to].Fill((byte)length);
        }
    }

    /// <summary>Gives the bits that the words took.</summary>
    [MethodImpl(Jit.Hot)]
    private readonly long ReadWords(ReadOnlySpan<byte> data, Span<ushort> words)
    {
        var bits = new BitReader(data);
        for (var done = 0; done < words.Length;)
        {
            done += ReadKnownCodes(ref bits, words[done..]);
            if (done == words.Length)
                break;
            var symbol = ReadSymbol(ref bits);
            if (symbol != _repeat)
            {
                words[done++] = (ushort)symbol;
                continue;
            }

            var count = bits.Read(CountBits);
            if (done == 0 || count > words.Length - done || bits.Position > 8L * data.Length)
                throw new InvalidDataException("a run is too long");
            words.Slice(done, count).Fill(words[done - 1]);
            done += count;
        }

        return bits.Position;
    }

    [MethodImpl(Jit.Inline)]
    private readonly int ReadSymbol(ref BitReader bits)
    {
        var window = bits.Peek();
        var known = _lengths[(int)(window >> (64 - TableBits))];
        for (var length = known > 0 ? known : _shortestUnknown; length <= LongestCode; length++)
        {
            var rank = (long)(window >> (64 - length)) - _firsts[length];
            if ((ulong)rank < (ulong)_counts[length])
            {
                bits.Position += length;
                return _symbols[_starts[length] + (int)rank];
            }
        }

        throw new InvalidDataException("the Huffman data hold an unknown code");
    }

    /// <summary>Stops at a code that the table lacks, or near the end of the data or the words. Gives the words read.</summary>
    [MethodImpl(Jit.Hot)]
    private readonly unsafe int ReadKnownCodes(ref BitReader bits, Span<ushort> words)
    {
        const int CodesARefill = RefilledBits / LongestInTable;
        if ((bits.Position >> 3) + 2 * sizeof(ulong) > bits.Bytes.Length)
            return 0;
        fixed (byte* start = bits.Bytes, lengths = _lengths)
        fixed (ushort* first = words)
        fixed (int* symbols = _symbols, origins = _origins)
        {
            var lastRefill = start + bits.Bytes.Length - sizeof(ulong);
            var lastGroup = first + words.Length - CodesARefill;
            var word = first;
            var window = bits.Peek();
            var next = start + (bits.Position >> 3) + RefilledBits / 8;
            var held = RefilledBits - (int)(bits.Position & 7);
            while (next <= lastRefill && word <= lastGroup)
            {
                // The address does not wait for the last codes, so the load is out of the chain from code to code.
                window |= BinaryPrimitives.ReverseEndianness(Unsafe.ReadUnaligned<ulong>(next)) >> held;
                next += (63 - held) >> 3;
                held |= RefilledBits;
                if (!Take(lengths, origins, symbols, ref window, ref held, ref word)
                    || !Take(lengths, origins, symbols, ref window, ref held, ref word)
                    || !Take(lengths, origins, symbols, ref window, ref held, ref word))
                {
                    break;
                }
            }

            bits.Position = 8 * (next - start) - held;
            return (int)(word - first);
        }
    }

    [MethodImpl(Jit.Inline)]
    private static unsafe bool Take(byte* lengths, int* origins, int* symbols, ref ulong window, ref int held, ref ushort* word)
    {
        int length = lengths[window >> (64 - TableBits)];
        if (length == 0)
            return false;
        *word++ = (ushort)symbols[origins[(uint)length] + (long)(window >> (64 - length))];
        window <<= length;
        held -= length;
        return true;
    }
}
