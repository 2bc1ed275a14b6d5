using System.Runtime.InteropServices;

namespace ColorPipe.Media;

/// <summary>Takes the samples of a row, as a decoder gives them, into an interleaved frame.</summary>
internal static class StoredSamples
{
    /// <summary>Turns codes of any depth into a format's integer samples, in the same memory.</summary>
    public static Span<byte> FromCodes(Span<ushort> codes, int depth, PixelFormat format)
    {
        var peak = (1u << depth) - 1;
        foreach (ref var code in peak == format.Peak ? [] : codes)
            code = (ushort)((code * (uint)format.Peak + peak / 2) / peak);
        var bytes = MemoryMarshal.AsBytes(codes);
        return format.BytesPerSample == 1 ? Frames.NarrowWords(bytes) : bytes;
    }

    /// <summary>
    /// Puts samples, of which each pixel has <paramref name="together"/>, in their channels. One colour goes to all three.
    /// </summary>
    public static void Scatter(Span<byte> stored, Span<byte> row, PixelFormat format, int firstSample, int together, int colours)
    {
        var size = format.BytesPerSample;
        var step = format.BytesPerPixel;
        if (together * size == step)
        {
            stored.CopyTo(row);
            return;
        }

        for (var target = 0; target < step / size; target++)
        {
            var sample = (target == 3 ? colours : target % colours) - firstSample;
            if (sample < 0 || sample >= together)
                continue;
            for (int from = sample * size, to = target * size; from < stored.Length; from += together * size, to += step)
            {
                for (var i = 0; i < size; i++)
                    row[to + i] = stored[from + i];
            }
        }
    }
}
