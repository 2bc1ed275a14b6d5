using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace ColorPipe.Media;

/// <summary>Reads bits, the high bit of each byte first. Past the end they are 0, so the caller checks the position.</summary>
internal ref struct BitReader(ReadOnlySpan<byte> bytes)
{
    public readonly ReadOnlySpan<byte> Bytes = bytes;

    public long Position;

    /// <summary>At least 57 of the next bits, from the top down.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly ulong Peek()
    {
        var rest = Bytes[(int)Math.Min(Position >> 3, Bytes.Length)..];
        return (rest.Length >= sizeof(ulong) ? BinaryPrimitives.ReadUInt64BigEndian(rest) : Padded(rest)) << (int)(Position & 7);
    }

    [MethodImpl(Jit.Inline)]
    public int Read(int count)
    {
        var value = (int)(Peek() >> (64 - count));
        Position += count;
        return value;
    }

    private static ulong Padded(ReadOnlySpan<byte> rest)
    {
        var bits = 0ul;
        for (var i = 0; i < rest.Length; i++)
            bits |= (ulong)rest[i] << (56 - 8 * i);
        return bits;
    }
}
