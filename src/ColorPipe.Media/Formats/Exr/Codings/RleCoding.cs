using System.Runtime.CompilerServices;

namespace ColorPipe.Media;

/// <summary>RLE: the byte predictor, then runs. A signed count n is followed by −n bytes, or by one to use n + 1 times.</summary>
internal static class RleCoding
{
    public static void Decode(ReadOnlySpan<byte> chunk, Span<byte> samples)
    {
        using var differences = new Rented<byte>(samples.Length);
        Expand(chunk, differences.Span);
        BytePredictor.Undo(differences.Span, samples);
    }

    [MethodImpl(Jit.Hot)]
    public static void Expand(ReadOnlySpan<byte> runs, Span<byte> bytes)
    {
        while (!runs.IsEmpty)
        {
            int count = (sbyte)runs[0];
            var stored = count < 0 ? -count : 1;
            var length = count < 0 ? -count : count + 1;
            if (stored >= runs.Length || length > bytes.Length)
                throw new InvalidDataException("a run is too long");
            if (count < 0)
                runs.Slice(1, length).CopyTo(bytes);
            else
                bytes[..length].Fill(runs[1]);
            runs = runs[(1 + stored)..];
            bytes = bytes[length..];
        }

        if (!bytes.IsEmpty)
            throw new InvalidDataException("the runs end early");
    }
}
