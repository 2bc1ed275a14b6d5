using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ColorPipe.Media;

/// <summary>
/// What ZIP and RLE do before they compress: the even bytes are put before the odd ones, and each but the first becomes its
/// difference from the one before, plus 128. Samples have 2 or 4 bytes, so the count is even.
/// </summary>
internal static class BytePredictor
{
    private const int Bias = 128, Lanes = 16;

    [MethodImpl(Jit.Hot)]
    public static void Apply(ReadOnlySpan<byte> samples, Span<byte> differences)
    {
        var half = samples.Length / 2;
        if (half == 0)
            return;
        differences[0] = samples[0];
        differences[half] = (byte)(samples[1] - samples[^2] + Bias);
        var bias = Vector128.Create((byte)Bias);
        var i = 1;
        for (; i + Lanes <= half; i += Lanes)
        {
            var bytes = samples.Slice(2 * i - 2, 2 * Lanes + 2);
            var first = (Vector128.Create(bytes[2..]) - Vector128.Create(bytes) + bias).AsUInt16();
            var second = (Vector128.Create(bytes[(Lanes + 2)..]) - Vector128.Create(bytes[Lanes..]) + bias).AsUInt16();
            Vector128.Narrow(first, second).CopyTo(differences[i..]);
            Vector128.Narrow(first >>> 8, second >>> 8).CopyTo(differences[(half + i)..]);
        }

        for (; i < half; i++)
        {
            differences[i] = (byte)(samples[2 * i] - samples[2 * i - 2] + Bias);
            differences[half + i] = (byte)(samples[2 * i + 1] - samples[2 * i - 1] + Bias);
        }
    }

    /// <summary>The differences are overwritten.</summary>
    [MethodImpl(Jit.Hot)]
    public static void Undo(Span<byte> differences, Span<byte> samples)
    {
        Accumulate(differences);
        var half = samples.Length / 2;
        var words = Frames.Words(samples);
        var i = 0;
        for (; i + Lanes <= half; i += Lanes)
        {
            var low = Vector128.Create<byte>(differences[i..]);
            var high = Vector128.Create<byte>(differences[(half + i)..]);
            (Vector128.WidenLower(low) | Vector128.WidenLower(high) << 8).CopyTo(words[i..]);
            (Vector128.WidenUpper(low) | Vector128.WidenUpper(high) << 8).CopyTo(words[(i + Lanes / 2)..]);
        }

        for (; i < half; i++)
            words[i] = (ushort)(differences[i] | differences[half + i] << 8);
    }

    /// <summary>A running sum: within each half of a vector by doubling steps, then across the halves and the vectors.</summary>
    [MethodImpl(Jit.Hot)]
    private static void Accumulate(Span<byte> bytes)
    {
        var bias = Vector128.Create((byte)Bias);
        var carry = bias;
        for (; bytes.Length >= Lanes; bytes = bytes[Lanes..])
        {
            var sums = Vector128.Create<byte>(bytes) - bias;
            sums += (sums.AsUInt64() << 8).AsByte();
            sums += (sums.AsUInt64() << 16).AsByte();
            sums += (sums.AsUInt64() << 32).AsByte();
            sums += Vector128.Shuffle(sums, Vector128.Create(ulong.MaxValue, 0x0707070707070707).AsByte());
            (sums + carry).CopyTo(bytes);
            carry += Vector128.Shuffle(sums, Vector128.Create((byte)(Lanes - 1)));
        }

        var sum = carry.ToScalar();
        foreach (ref var value in bytes)
            value = sum += (byte)(value - Bias);
    }
}
