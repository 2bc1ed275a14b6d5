using System.Runtime.CompilerServices;

namespace ColorPipe;

/// <summary>One part of the residual's covariance: Matérn 5/2 factors multiplied over the cube, or one on an axis.</summary>
/// <param name="Axis">An axis of the <see cref="ResidualField"/>, or −1 for red, green and blue together.</param>
/// <param name="Length">The length scale.</param>
internal sealed record Kernel(int Axis, double Length)
{
    private double Rate { get; } = Math.Sqrt(5) / Length;

    public double Between(double[] one, double[] other) => Axis >= 0
        ? Factor(one[Axis] - other[Axis])
        : Factor(one[0] - other[0]) * Factor(one[1] - other[1]) * Factor(one[2] - other[2]);

    /// <summary>The lower triangle of the covariance of the sites, row after row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Matrix(Site[] sites)
    {
        var cells = GC.AllocateUninitializedArray<double>(sites.Length * (sites.Length + 1) / 2);
        Array.Fill(cells, 1);
        for (var axis = Math.Max(Axis, 0); axis <= (Axis < 0 ? 2 : Axis); axis++)
        {
            // exp(−|a − b|) is the lesser of exp(a)·exp(−b) and its mirror, so no pair needs an exponential of its own.
            var points = new (double At, double Up, double Down)[sites.Length];
            for (var i = 0; i < points.Length; i++)
            {
                var scaled = Rate * sites[i].Place[axis];
                points[i] = (scaled, Math.Exp(scaled), Math.Exp(-scaled));
            }

            for (int i = 0, cell = 0; i < points.Length; i++)
            {
                var (at, up, down) = points[i];
                for (var j = 0; j <= i; j++)
                {
                    var distance = Math.Abs(at - points[j].At);
                    cells[cell++] *= (1 + distance + distance * distance * (1.0 / 3))
                        * double.MinNative(up * points[j].Down, down * points[j].Up);
                }
            }
        }

        return cells;
    }

    /// <summary>
    /// For each of a spline's coefficients and each site, the coefficient that draws that site's factor along an axis.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[][] AsSpline(Site[] sites, int axis, int size)
    {
        double[] Sampled(int coefficient) =>
            Array.ConvertAll(sites, site => Factor(Spline.PlaceOf(coefficient, size) - site.Place[axis]));
        var samples = new double[size + 2][];
        for (var i = 0; i < samples.Length; i++)
            samples[i] = Sampled(i - 1);

        // The (−1, 8, −1)/6 filter makes a cubic B-spline follow its samples to fourth order.
        var coefficients = new double[size][];
        for (var i = 0; i < size; i++)
        {
            coefficients[i] = new double[sites.Length];
            for (var tap = 0; tap < 3; tap++)
                Spans.AddScaled(samples[i + tap], (tap == 1 ? 8 : -1) / 6.0, coefficients[i]);
        }

        return coefficients;
    }

    private double Factor(double step)
    {
        var distance = Rate * Math.Abs(step);
        return (1 + distance + distance * distance / 3) * Math.Exp(-distance);
    }
}
