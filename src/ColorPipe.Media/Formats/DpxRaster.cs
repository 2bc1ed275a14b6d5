using System.Buffers.Binary;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;

namespace ColorPipe.Media;

/// <summary>
/// How samples lie in a DPX or Cineon file. Each row starts on a 32-bit word. Packing 0 runs samples on from the low bits
/// of each word. Packing 1 (method A) fills a word with three of 10 bits, or a half-word with one of 12, and leaves the low
/// bits spare; packing 2 (method B) leaves the high bits. Filled colour starts at a word's high end, and luma at its low end.
/// </summary>
internal sealed record DpxRaster(int Width, int Height, int Channels, int Depth, int Packing, bool BigEndian)
{
    public long Offset { get; init; }

    public bool RightToLeft { get; init; }

    public bool BottomToTop { get; init; }

    /// <summary>Bytes between rows beyond the usual; negative where a writer did not round rows up to words.</summary>
    public long RowPadding { get; init; }

    /// <summary>Some scanners start each filled 10-bit row in the word where the last one ended.</summary>
    public bool RowsShareWords { get; init; }

    public int RowSamples => Width * Channels;

    public int RowBytes => Depth == 10 && Packing != 0 ? (RowSamples + 2) / 3 * 4 : (RowSamples * SampleBits + 31) / 32 * 4;

    public long Stride => RowBytes + RowPadding;

    public long End =>
        Offset + (RowsShareWords ? ((long)RowSamples * Height + 2) / 3 * 4 : Stride * Height - Math.Max(RowPadding, 0));

    /// <summary>The bits that a sample takes up, except for filled 10-bit.</summary>
    public int SampleBits => Depth == 12 && Packing != 0 ? 16 : Depth;

    /// <summary>The format in memory. The usual 10-bit RGB stays as it is in the file.</summary>
    public PixelFormat Format => (Depth, Channels, Packing) is (10, 3, 1)
        ? new(BigEndian ? ChannelLayout.DpxBigEndian : ChannelLayout.DpxLittleEndian, SampleType.Bits10)
        : Frames.Interleaved(Frames.IntegerSample(Depth), Channels == 4);

    /// <summary>True where a run of rows in the file is the same bytes as in memory.</summary>
    public bool IsAsInMemory => Format.IsPacked && RowPadding == 0 && !RightToLeft && !BottomToTop;

    /// <summary>
    /// Unpacks one row to a byte or a word a sample, passing over <paramref name="skip"/> samples of a shared word.
    /// </summary>
    public void Unpack(Span<byte> stored, Span<byte> row, int skip)
    {
        if (Depth == 8 || Format.IsPacked || SampleBits == 16)
        {
            stored[..row.Length].CopyTo(row);
            if (SampleBits == 16)
                UnpackHalfWords(row);
            return;
        }

        var words = SwapIfBigEndian(stored);
        var samples = Frames.Words(row);
        if (Packing != 0)
        {
            for (var i = 0; i < samples.Length; i++)
                samples[i] = (ushort)(words[(i + skip) / 3] >> FilledShift((i + skip) % 3) & 1023);
            return;
        }

        var bits = 0ul;
        var held = 0;
        var next = 0;
        for (var i = 0; i < samples.Length; i++, bits >>= Depth, held -= Depth)
        {
            if (held < Depth)
            {
                bits |= (ulong)words[next++] << held;
                held += 32;
            }

            samples[i] = (ushort)(bits & ((1u << Depth) - 1));
        }
    }

    /// <summary>The reverse of <see cref="Unpack"/>, with the spare bits zero.</summary>
    public void Pack(Span<byte> row, Span<byte> stored)
    {
        stored.Clear();
        if (Depth == 8 || Format.IsPacked || SampleBits == 16)
        {
            row.CopyTo(stored);
            if (SampleBits == 16)
                PackHalfWords(stored);
            return;
        }

        var words = MemoryMarshal.Cast<byte, uint>(stored);
        var samples = Frames.Words(row);
        for (var i = 0; i < samples.Length; i++)
        {
            var (word, shift) = Packing != 0 ? (i / 3, FilledShift(i % 3)) : (i * Depth >> 5, i * Depth & 31);
            words[word] |= (uint)samples[i] << shift;
            if (shift + Depth > 32)
                words[word + 1] = (uint)samples[i] >> (32 - shift);
        }

        SwapIfBigEndian(stored);
    }

    private void UnpackHalfWords(Span<byte> bytes)
    {
        if (BigEndian)
            Frames.SwapWords(bytes);
        if (Depth == 12 && Packing == 1)
            TensorPrimitives.ShiftRightLogical(Frames.Words(bytes), 4, Frames.Words(bytes));
        else if (Depth == 12)
            TensorPrimitives.BitwiseAnd(Frames.Words(bytes), (ushort)4095, Frames.Words(bytes));
    }

    private void PackHalfWords(Span<byte> bytes)
    {
        if (Depth == 12 && Packing == 1)
            TensorPrimitives.ShiftLeft(Frames.Words(bytes), 4, Frames.Words(bytes));
        if (BigEndian)
            Frames.SwapWords(bytes);
    }

    private int FilledShift(int place) => 10 * (Channels == 1 ? place : 2 - place) + (Packing == 1 ? 2 : 0);

    private Span<uint> SwapIfBigEndian(Span<byte> bytes)
    {
        var words = MemoryMarshal.Cast<byte, uint>(bytes);
        if (BigEndian)
            BinaryPrimitives.ReverseEndianness(words, words);
        return words;
    }
}
