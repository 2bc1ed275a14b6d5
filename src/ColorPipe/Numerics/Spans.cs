using System.Numerics;
using System.Runtime.CompilerServices;

namespace ColorPipe;

/// <summary>
/// The two span operations of a fit. TensorPrimitives has both, but compiling them takes longer than a fit runs them.
/// </summary>
internal static class Spans
{
    /// <summary>The dot product over the length of <paramref name="left"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        var sums = Vector<double>.Zero;
        var i = 0;
        for (; i <= left.Length - Vector<double>.Count; i += Vector<double>.Count)
            sums += new Vector<double>(left[i..]) * new Vector<double>(right[i..]);
        var sum = Vector.Sum(sums);
        for (; i < left.Length; i++)
            sum += left[i] * right[i];
        return sum;
    }

    /// <summary>destination += gain × source, over the length of <paramref name="source"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddScaled(ReadOnlySpan<double> source, double gain, Span<double> destination)
    {
        var i = 0;
        for (; i <= source.Length - Vector<double>.Count; i += Vector<double>.Count)
            (new Vector<double>(destination[i..]) + new Vector<double>(source[i..]) * gain).CopyTo(destination[i..]);
        for (; i < source.Length; i++)
            destination[i] += source[i] * gain;
    }
}
