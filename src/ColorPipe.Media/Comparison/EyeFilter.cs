using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ColorPipe.Media;

/// <summary>
/// The contrast sensitivity of Mannos and Sakrison (1974), along rows and along columns. Below its peak it is held at 1, since
/// a cast over a whole picture is plain to see beside the reference.
/// </summary>
internal sealed class EyeFilter
{
    public const double PeakCyclesPerDegree = 7.891;

    // The kernel is cut off this many degrees out, where its response is within about 0.02 of the curve.
    private const double Reach = 0.2;

    // From the centre outwards.
    private readonly float[] _taps;

    public EyeFilter(int lines, double distanceInHeights)
    {
        const int Samples = 4096;
        var pixelsPerDegree = lines * distanceInHeights * Math.PI / 180;
        var frequencies = Enumerable.Range(0, Samples).Select(i => (i + 0.5) / (2 * Samples)).ToArray();
        var gains = Array.ConvertAll(frequencies, f => Sensitivity(Math.Max(f * pixelsPerDegree, PeakCyclesPerDegree)));
        var taps = Enumerable.Range(0, 1 + Math.Max((int)Math.Ceiling(Reach * pixelsPerDegree), 6))
            .Select(offset => frequencies.Select((f, i) => gains[i] * double.CosPi(2 * f * offset)).Sum()).ToArray();
        var total = 2 * taps.Sum() - taps[0];
        _taps = Array.ConvertAll(taps, tap => (float)(tap / total));
    }

    private int Radius => _taps.Length - 1;

    /// <summary>Room for one row and its margins.</summary>
    public float[] NewLine(int width) => new float[FloatRows.VectorsFor(width) * Vector<float>.Count + 2 * Radius];

    /// <summary>Row <paramref name="y"/> of a filtered frame. Beyond the edges, the frame is taken to be mirrored.</summary>
    [MethodImpl(VectorMath.Hot)]
    public void Apply(FloatRows frame, int height, int y, float[] line, FloatRows filtered)
    {
        var taps = _taps;
        var radius = Radius;
        var width = frame.Width;
        for (var channel = 0; channel < 3; channel++)
        {
            Span<Vector<float>> sums = filtered.Vectors(channel), centre = frame.Vectors(channel, y);
            for (var i = 0; i < sums.Length; i++)
                sums[i] = centre[i] * taps[0];
            for (var offset = 1; offset <= radius; offset++)
            {
                var tap = new Vector<float>(taps[offset]);
                var above = frame.Vectors(channel, Mirror(y - offset, height));
                var below = frame.Vectors(channel, Mirror(y + offset, height));
                for (var i = 0; i < sums.Length; i++)
                    sums[i] = Vector.MultiplyAddEstimate(above[i] + below[i], tap, sums[i]);
            }

            var values = filtered.Values(channel);
            values.CopyTo(line.AsSpan(radius));
            for (var offset = 1; offset <= radius; offset++)
            {
                (line[radius - offset], line[radius + width - 1 + offset]) =
                    (values[Mirror(-offset, width)], values[Mirror(width - 1 + offset, width)]);
            }

            foreach (ref var sum in sums)
                sum *= taps[0];
            for (var offset = 1; offset <= radius; offset++)
            {
                var tap = new Vector<float>(taps[offset]);
                var left = MemoryMarshal.Cast<float, Vector<float>>(line.AsSpan(radius - offset));
                var right = MemoryMarshal.Cast<float, Vector<float>>(line.AsSpan(radius + offset));
                for (var i = 0; i < sums.Length; i++)
                    sums[i] = Vector.MultiplyAddEstimate(left[i] + right[i], tap, sums[i]);
            }
        }
    }

    public static double Sensitivity(double cyclesPerDegree) =>
        2.6 * (0.0192 + 0.114 * cyclesPerDegree) * Math.Exp(-Math.Pow(0.114 * cyclesPerDegree, 1.1));

    private static int Mirror(int place, int size)
    {
        var folded = (place < 0 ? -1 - place : place) % (2 * size);
        return folded < size ? folded : 2 * size - 1 - folded;
    }
}
