using System.Numerics;
using System.Runtime.InteropServices;

namespace ColorPipe.Media;

/// <summary>Rows of three float channels, each padded to whole vectors.</summary>
internal sealed class FloatRows(int width, int height = 1)
{
    private readonly Vector<float>[] _vectors = new Vector<float>[3 * height * VectorsFor(width)];

    public int Width => width;

    public static int VectorsFor(int width) => (width + Vector<float>.Count - 1) / Vector<float>.Count;

    /// <summary>The first row, for the engine.</summary>
    public FrameView View => new(
        MemoryMarshal.AsBytes(_vectors.AsSpan()), width, 1, new(ChannelLayout.PlanarRgb, SampleType.SingleFloat),
        VectorsFor(width) * Vector<byte>.Count);

    public Span<Vector<float>> Vectors(int channel, int y = 0) =>
        _vectors.AsSpan((3 * y + channel) * VectorsFor(width), VectorsFor(width));

    public Span<float> Values(int channel, int y = 0) => MemoryMarshal.Cast<Vector<float>, float>(Vectors(channel, y))[..width];

    /// <summary>The sum of the first channel, in an order that does not depend on where the row lies in memory.</summary>
    [System.Runtime.CompilerServices.MethodImpl(VectorMath.Hot)]
    public double Sum()
    {
        MemoryMarshal.Cast<Vector<float>, float>(Vectors(0))[width..].Clear();
        var sum = Vector<float>.Zero;
        foreach (var vector in Vectors(0))
            sum += vector;
        return Vector.Sum(sum);
    }
}
