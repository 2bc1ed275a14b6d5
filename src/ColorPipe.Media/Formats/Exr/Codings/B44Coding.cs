using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace ColorPipe.Media;

/// <summary>
/// B44 and B44A: channel after channel, halves in cells of 4 × 4 and other types as they are. A cell is its first value, then in
/// 6 bits each a shift and 15 differences; or, if it is flat, that value and a byte that no shift can be.
/// </summary>
internal static class B44Coding
{
    private const int Side = 4, CellBytes = 14, FlatCellBytes = 3, FieldBits = 6, Bias = 32, FirstFlatShift = 13;

    /// <summary>A channel that is marked as perceptually linear was stored as exp(x / 8).</summary>
    private static readonly Lazy<ushort[]> Logarithm = new(() => HalfCurve.Table(x => x < 0 ? 0 : 8 * MathF.Log(x)));

    public static void Decode(ReadOnlySpan<byte> chunk, ExrBlock block, Span<byte> samples)
    {
        for (var channel = 0; channel < block.Channels.Count; channel++)
        {
            var isHalf = block.Channels[channel].Sample == ExrSample.Half;
            for (var y = 0; y < block.Height(channel); y += isHalf ? Side : 1)
            {
                var row = samples[block.StoredRow(channel, y)];
                if (isHalf)
                    DecodeCells(ref chunk, block, channel, y, samples);
                else
                    ChunkBytes.Take(ref chunk, row.Length).CopyTo(row);
            }
        }

        if (!chunk.IsEmpty)
            throw new InvalidDataException("a chunk has more cells than pixels");
    }

    [MethodImpl(Jit.Hot)]
    private static void DecodeCells(ref ReadOnlySpan<byte> chunk, ExrBlock block, int channel, int top, Span<byte> samples)
    {
        var width = block.Width(channel);
        var stride = (width + Side - 1) / Side * Side;
        using var memory = new Rented<ushort>(Side * stride);
        var rows = memory.Span;
        for (var x = 0; x < width; x += Side)
        {
            var isFlat = chunk.Length >= FlatCellBytes && chunk[2] >> 2 >= FirstFlatShift;
            Unpack(ChunkBytes.Take(ref chunk, isFlat ? FlatCellBytes : CellBytes), rows[x..], stride);
        }

        var curve = block.Channels[channel].IsLinear ? Logarithm.Value : null;
        for (var y = 0; y < Math.Min(Side, block.Height(channel) - top); y++)
        {
            var row = Frames.Words(samples[block.StoredRow(channel, top + y)]);
            for (var x = 0; x < row.Length; x++)
            {
                // Values are stored so that their order is that of unsigned words.
                var ordered = rows[y * stride + x];
                var half = (ushort)(ordered >= 0x8000 ? ordered - 0x8000 : ~ordered);
                row[x] = curve is null ? half : curve[half];
            }
        }
    }

    /// <summary>The differences run down the first column, and then from each column to the next.</summary>
    [MethodImpl(Jit.Hot)]
    private static void Unpack(ReadOnlySpan<byte> cell, Span<ushort> rows, int stride)
    {
        const int FieldMask = (1 << FieldBits) - 1;
        var shift = cell[2] >> 2;
        rows[0] = BinaryPrimitives.ReadUInt16BigEndian(cell);
        for (var x = 0; x < Side; x++)
        {
            // A column's fields fill three bytes.
            var fields = cell.Length == CellBytes ? BinaryPrimitives.ReadInt32BigEndian(cell[(1 + 3 * x)..]) : 0;
            for (var y = x == 0 ? 1 : 0; y < Side; y++)
            {
                var step = cell.Length == CellBytes ? ((fields >> FieldBits * (Side - 1 - y) & FieldMask) - Bias) << shift : 0;
                rows[y * stride + x] = (ushort)(rows[y * stride + x - (x == 0 ? stride : 1)] + step);
            }
        }
    }
}
