using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ColorPipe.Media;

/// <summary>
/// PIZ's Haar transform of a plane of words, in place. Neighbours become their mean and their difference, along the rows and
/// then down the columns, and the means of whole 2 × 2 cells are transformed again while they make a cell themselves.
/// </summary>
internal readonly struct Wavelet(int largest)
{
    private const ushort TopBit = 0x8000;

    /// <summary>Below this, differences are signed. From it on, they are offset and wrap round.</summary>
    private const int SignedLimit = 1 << 14;

    private readonly Vector<ushort> _sign = new(largest < SignedLimit ? TopBit : (ushort)0);
    private readonly Vector<ushort> _offset = new(largest < SignedLimit ? (ushort)0 : TopBit);

    private static int Lanes => Vector<ushort>.Count;

    [MethodImpl(Jit.Hot)]
    public void Transform(Span<ushort> plane, int width, int height, bool isForward)
    {
        if (width < 2 || height < 2)
            return;
        if (!isForward)
            TransformMeans(plane, width, height, isForward);
        for (var y = 0; y < height; y += 2)
        {
            var upper = plane.Slice(y * width, width);
            var lower = y + 1 < height ? plane.Slice((y + 1) * width, width) : [];
            if (!isForward)
                Down(upper[..lower.Length], lower, isForward);
            Along(upper, isForward);
            Along(lower, isForward);
            if (isForward)
                Down(upper[..lower.Length], lower, isForward);
        }

        if (isForward)
            TransformMeans(plane, width, height, isForward);
    }

    /// <summary>The means are gathered, so that every level works on whole vectors.</summary>
    private void TransformMeans(Span<ushort> plane, int width, int height, bool isForward)
    {
        var across = width / 2;
        var down = height / 2;
        using var means = new Rented<ushort>(across * down);
        for (var y = 0; y < down; y++)
            WordPairs.Take(plane.Slice(2 * y * width, 2 * across), 0, means.Span.Slice(y * across, across));
        Transform(means.Span, across, down, isForward);
        for (var y = 0; y < down; y++)
            WordPairs.Put(means.Span.Slice(y * across, across), plane.Slice(2 * y * width, 2 * across), 0);
    }

    [MethodImpl(Jit.Hot)]
    private void Along(Span<ushort> row, bool isForward)
    {
        var wavelet = this;
        foreach (ref var pairs in MemoryMarshal.Cast<ushort, Vector<uint>>(row))
        {
            var first = Vector.AsVectorUInt16(pairs);
            var second = Vector.AsVectorUInt16(pairs >>> 16);
            wavelet.Step(ref first, ref second, isForward);
            pairs = Vector.AsVectorUInt32(first) << 16 >>> 16 | Vector.AsVectorUInt32(second) << 16;
        }

        for (var x = row.Length - row.Length % Lanes; x + 1 < row.Length; x += 2)
            wavelet.Step(ref row[x], ref row[x + 1], isForward);
    }

    [MethodImpl(Jit.Hot)]
    private void Down(Span<ushort> upper, Span<ushort> lower, bool isForward)
    {
        var wavelet = this;
        var firsts = MemoryMarshal.Cast<ushort, Vector<ushort>>(upper);
        var seconds = MemoryMarshal.Cast<ushort, Vector<ushort>>(lower);
        for (var i = 0; i < firsts.Length; i++)
            wavelet.Step(ref firsts[i], ref seconds[i], isForward);
        for (var x = firsts.Length * Lanes; x < upper.Length; x++)
            wavelet.Step(ref upper[x], ref lower[x], isForward);
    }

    [MethodImpl(Jit.Inline)]
    private void Step(ref ushort first, ref ushort second, bool isForward)
    {
        Vector<ushort> firsts = new(first), seconds = new(second);
        Step(ref firsts, ref seconds, isForward);
        first = firsts[0];
        second = seconds[0];
    }

    [MethodImpl(Jit.Inline)]
    private void Step(ref Vector<ushort> first, ref Vector<ushort> second, bool isForward)
    {
        if (isForward)
        {
            var difference = first + _offset - second;
            first = second + Halve(difference);
            second = difference;
        }
        else
        {
            var difference = second;
            second = first - Halve(difference);
            first = second + difference - _offset;
        }
    }

    [MethodImpl(Jit.Inline)]
    private Vector<ushort> Halve(Vector<ushort> difference) => difference >>> 1 | difference & _sign;
}
