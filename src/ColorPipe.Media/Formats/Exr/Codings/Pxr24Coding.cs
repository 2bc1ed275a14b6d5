using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ColorPipe.Media;

/// <summary>
/// PXR24: floats lose their low byte. In each row of a channel, the differences between neighbours are split into a run for
/// each of their bytes, the high one first. Then all is deflated.
/// </summary>
internal static class Pxr24Coding
{
    public static void Decode(ReadOnlySpan<byte> chunk, ExrBlock block, Span<byte> samples)
    {
        var size = 0;
        for (var channel = 0; channel < block.Channels.Count; channel++)
            size += block.Width(channel) * block.Height(channel) * KeptBytes(block.Channels[channel]);
        using var differences = new Rented<byte>(size);
        ZipCoding.Inflate(chunk, differences.Span);
        ReadOnlySpan<byte> rest = differences.Span;
        for (var y = block.Box.Y; y < block.Box.Bottom; y++)
        {
            for (var index = 0; index < block.Channels.Count; index++)
            {
                var channel = block.Channels[index];
                var row = samples[block.Row(index, y)];
                var runs = ChunkBytes.Take(ref rest, row.Length / channel.SampleBytes * KeptBytes(channel));
                if (channel.Sample == ExrSample.Half)
                    Sum(runs, Frames.Words(row));
                else
                    Sum(runs, MemoryMarshal.Cast<byte, int>(row), hasLowByte: channel.Sample == ExrSample.UInt);
            }
        }
    }

    private static int KeptBytes(ExrChannel channel) => channel.Sample == ExrSample.Float ? 3 : channel.SampleBytes;

    [MethodImpl(Jit.Hot)]
    private static void Sum(ReadOnlySpan<byte> runs, Span<ushort> row)
    {
        var sum = 0;
        for (var x = 0; x < row.Length; x++)
        {
            sum += runs[x] << 8 | runs[row.Length + x];
            row[x] = (ushort)sum;
        }
    }

    [MethodImpl(Jit.Hot)]
    private static void Sum(ReadOnlySpan<byte> runs, Span<int> row, bool hasLowByte)
    {
        var sum = 0;
        for (var x = 0; x < row.Length; x++)
        {
            sum += runs[x] << 24 | runs[row.Length + x] << 16 | runs[2 * row.Length + x] << 8;
            sum += hasLowByte ? runs[3 * row.Length + x] : 0;
            row[x] = sum;
        }
    }
}
