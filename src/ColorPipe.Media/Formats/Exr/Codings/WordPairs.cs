using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ColorPipe.Media;

/// <summary>Moves the first words (0) or the second words (1) of a run of pairs to and from a run of their own.</summary>
internal static class WordPairs
{
    [MethodImpl(Jit.Hot)]
    public static void Take(ReadOnlySpan<ushort> pairs, int member, Span<ushort> words)
    {
        var from = MemoryMarshal.Cast<ushort, Vector<uint>>(pairs);
        var to = MemoryMarshal.Cast<ushort, Vector<ushort>>(words);
        var shift = 16 * member;
        for (var i = 0; i < to.Length; i++)
            to[i] = Vector.Narrow(from[2 * i] >>> shift, from[2 * i + 1] >>> shift);
        for (var i = to.Length * Vector<ushort>.Count; i < words.Length; i++)
            words[i] = pairs[2 * i + member];
    }

    [MethodImpl(Jit.Hot)]
    public static void Put(ReadOnlySpan<ushort> words, Span<ushort> pairs, int member)
    {
        var from = MemoryMarshal.Cast<ushort, Vector<ushort>>(words);
        var to = MemoryMarshal.Cast<ushort, Vector<uint>>(pairs);
        var shift = 16 * member;
        var kept = new Vector<uint>(~(0xFFFFu << shift));
        for (var i = 0; i < from.Length; i++)
        {
            to[2 * i] = to[2 * i] & kept | Vector.WidenLower(from[i]) << shift;
            to[2 * i + 1] = to[2 * i + 1] & kept | Vector.WidenUpper(from[i]) << shift;
        }

        for (var i = from.Length * Vector<ushort>.Count; i < words.Length; i++)
            pairs[2 * i + member] = words[i];
    }
}
