using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ColorPipe;

/// <summary>
/// What a form leaves unexplained, as cubic B-splines: a lattice over the cube, and a curve along each of five or six axes
/// (red, green, blue, the least of them, the greatest, and chroma, which is the greatest less the least). Its three terms are a
/// change of L*, and changes of a* and b* beyond what that one brings.
/// </summary>
internal sealed class ResidualField
{
    public const int LatticeSize = 23, CurveSize = 51, ChromaAxis = 5, Axes = 6;

    private readonly Vector256<double>[] _lattice, _curves;

    /// <param name="lattice">Three values a coefficient, with red running fastest.</param>
    /// <param name="curves">Three values a coefficient, one axis after another.</param>
    public ResidualField(double[] lattice, double[] curves)
    {
        Lattice = lattice;
        Curves = curves;
        _lattice = Pack(lattice);
        _curves = Pack(curves);
    }

    public double[] Lattice { get; }

    public double[] Curves { get; }

    public bool HasChromaCurve => _curves.Length > ChromaAxis * CurveSize;

    /// <summary>
    /// Takes a step in L*a*b* from a colour to the field's terms. Flicker scales L* + 16, a* and b* alike, so it lands
    /// in the first term alone and leaves the probe's finer sense of chromaticity to the other two.
    /// </summary>
    public static Matrix3 Terms(Lab colour)
    {
        var level = Math.Max(colour.L, 0) + 16;
        return new(new(1, 0, 0), new(-colour.A / level, 1, 0), new(-colour.B / level, 0, 1));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lab Step(Lab colour, Vector3D terms)
    {
        var gain = 1 + terms.X / (Math.Max(colour.L, 0) + 16);
        return new(colour.L + terms.X, colour.A * gain + terms.Y, colour.B * gain + terms.Z);
    }

    /// <summary>Where a drive lies along each axis.</summary>
    public static double[] Place(Rgb drive) => [drive.R, drive.G, drive.B, drive.Min, drive.Max, drive.Max - drive.Min];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Vector3D At(Rgb drive)
    {
        ReadOnlySpan<double> place = [drive.R, drive.G, drive.B, drive.Min, drive.Max, drive.Max - drive.Min];
        Spline red = new(place[0], LatticeSize), green = new(place[1], LatticeSize), blue = new(place[2], LatticeSize);
        var sum = Vector256<double>.Zero;
        for (var k = 0; k < 4; k++)
        {
            var start = ((blue.First + k) * LatticeSize + green.First) * LatticeSize;
            var plane = Row(_lattice, start, red) * green.W0 + Row(_lattice, start + LatticeSize, red) * green.W1
                + Row(_lattice, start + 2 * LatticeSize, red) * green.W2 + Row(_lattice, start + 3 * LatticeSize, red) * green.W3;
            sum += plane * (k == 0 ? blue.W0 : k == 1 ? blue.W1 : k == 2 ? blue.W2 : blue.W3);
        }

        for (var axis = 0; axis < _curves.Length / CurveSize; axis++)
            sum += Row(_curves, axis * CurveSize, new(place[axis], CurveSize));
        return new(sum[0], sum[1], sum[2]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Row(Vector256<double>[] values, int start, in Spline place)
    {
        var near = new ReadOnlySpan<Vector256<double>>(values, start + place.First, 4);
        return near[0] * place.W0 + near[1] * place.W1 + (near[2] * place.W2 + near[3] * place.W3);
    }

    private static Vector256<double>[] Pack(double[] triples)
    {
        var packed = new Vector256<double>[triples.Length / 3];
        for (var i = 0; i < packed.Length; i++)
            packed[i] = Vector256.Create(triples[3 * i], triples[3 * i + 1], triples[3 * i + 2], 0);
        return packed;
    }
}
