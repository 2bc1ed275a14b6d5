namespace ColorPipe;

/// <summary>Work on the entries of a table.</summary>
internal static class Entries
{
    public static (float Min, float Max) Span(ReadOnlySpan<float> values)
    {
        var (min, max) = (float.PositiveInfinity, float.NegativeInfinity);
        foreach (var value in values)
        {
            if (value < min)
                min = value;
            if (value > max)
                max = value;
        }

        return (min, max);
    }

    public static bool AreFinite(ReadOnlySpan<float> values)
    {
        foreach (var value in values)
        {
            if (!float.IsFinite(value))
                return false;
        }

        return true;
    }

    public static bool AreWhole(ReadOnlySpan<float> values)
    {
        foreach (var value in values)
        {
            if (!float.IsInteger(value))
                return false;
        }

        return true;
    }

    public static int MaxCode(int bits) => (1 << bits) - 1;

    public static double Code(double value, int bits) => Math.Floor(value * MaxCode(bits) + 0.5);

    /// <summary>Where a node of a table whose blue runs fastest sits in one whose red does, and the other way round.</summary>
    public static int SwapAxes(int node, int size) => node / (size * size) + size * (node / size % size + size * (node % size));

    /// <summary>Blue-fastest entries in red-fastest order, and the other way round.</summary>
    public static float[] SwapAxes(ReadOnlySpan<float> values, int size)
    {
        var swapped = new float[values.Length];
        for (var node = 0; node < values.Length / 3; node++)
            values.Slice(3 * node, 3).CopyTo(swapped.AsSpan(3 * SwapAxes(node, size)));
        return swapped;
    }

    /// <summary>One curve as three.</summary>
    public static float[] Triple(ReadOnlySpan<float> curve)
    {
        var values = new float[3 * curve.Length];
        for (var i = 0; i < values.Length; i++)
            values[i] = curve[i / 3];
        return values;
    }

    /// <summary>Three curves of one length as a table's entries.</summary>
    public static float[] Interleave(float[][] curves) =>
        [.. Enumerable.Range(0, 3 * curves[0].Length).Select(i => curves[i % 3][i / 3])];

    /// <summary>The entries of one channel.</summary>
    public static float[] Channel(ReadOnlySpan<float> values, int channel)
    {
        var curve = new float[values.Length / 3];
        for (var node = 0; node < curve.Length; node++)
            curve[node] = values[3 * node + channel];
        return curve;
    }

    /// <summary>Each entry through a function of its value and channel.</summary>
    public static float[] Map(ReadOnlySpan<float> values, Func<double, int, double> map)
    {
        var mapped = new float[values.Length];
        for (var i = 0; i < values.Length; i++)
            mapped[i] = (float)map(values[i], i % 3);
        return mapped;
    }

    /// <summary>The entries of <paramref name="count"/> nodes, worked out on every core.</summary>
    public static float[] Sample(int count, Func<int, Rgb> valueOfNode)
    {
        const int Block = 1024;
        var values = new float[3 * count];
        Parallel.For(0, (count + Block - 1) / Block, block =>
        {
            for (var node = block * Block; node < Math.Min(count, (block + 1) * Block); node++)
            {
                var (r, g, b) = valueOfNode(node);
                (values[3 * node], values[3 * node + 1], values[3 * node + 2]) = ((float)r, (float)g, (float)b);
            }
        });
        return values;
    }
}
