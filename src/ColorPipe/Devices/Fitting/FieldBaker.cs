using System.Runtime.CompilerServices;

namespace ColorPipe;

/// <summary>Turns sums of kernels over the sites into splines, whose cost per colour does not grow with the chart.</summary>
internal static class FieldBaker
{
    private const int Size = ResidualField.LatticeSize;

    /// <param name="sites">The kernels' centres.</param>
    /// <param name="ladder">The kernels.</param>
    /// <param name="weights">For a term and an index into those, the weight of each site.</param>
    public static ResidualField Bake(Site[] sites, Kernel[] ladder, Func<int, int, double[]> weights)
    {
        var lattice = new double[3 * Size * Size * Size];
        var curves = new double[3 * (ladder.Max(kernel => kernel.Axis) + 1) * ResidualField.CurveSize];
        for (var k = 0; k < ladder.Length; k++)
        {
            var kernel = ladder[k];
            double[][] byTerm = [weights(0, k), weights(1, k), weights(2, k)];
            if (kernel.Axis < 0)
            {
                double[][][] factors =
                    [kernel.AsSpline(sites, 0, Size), kernel.AsSpline(sites, 1, Size), kernel.AsSpline(sites, 2, Size)];
                Parallel.For(0, Size, blue => AddPlane(lattice, blue, factors, byTerm));
                continue;
            }

            var along = kernel.AsSpline(sites, kernel.Axis, ResidualField.CurveSize);
            for (var i = 0; i < 3 * along.Length; i++)
                curves[3 * kernel.Axis * along.Length + i] += Spans.Dot(along[i / 3], byTerm[i % 3]);
        }

        // Four decimals of ΔE keep the model file small, and rounding here makes it hold exactly the model in memory.
        return new(Array.ConvertAll(lattice, Round), Array.ConvertAll(curves, Round));
    }

    private static double Round(double value) => Math.Round(value * 1e4) / 1e4 + 0.0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddPlane(double[] lattice, int blue, double[][][] factors, double[][] weights)
    {
        var line = new double[weights[0].Length];
        for (var green = 0; green < Size; green++)
        {
            for (var term = 0; term < 3; term++)
            {
                var weight = weights[term];
                var (greens, blues) = (factors[1][green], factors[2][blue]);
                for (var site = 0; site < line.Length; site++)
                    line[site] = weight[site] * greens[site] * blues[site];
                for (var red = 0; red < Size; red++)
                    lattice[3 * ((blue * Size + green) * Size + red) + term] += Spans.Dot(line, factors[0][red]);
            }
        }
    }
}
