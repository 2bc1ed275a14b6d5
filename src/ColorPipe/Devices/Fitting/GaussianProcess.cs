using System.Runtime.CompilerServices;

namespace ColorPipe;

/// <summary>One term of the residual over the sites. The strength of each kernel and each kind of noise is learned.</summary>
internal sealed class GaussianProcess
{
    // Pseudo-observations that hold a strength where the readings say nothing of it.
    private const double Inertia = 0.05;

    private readonly double[] _kernelStrengths = new double[Kernel.Ladder.Length];
    private double[]? _noiseStrengths;
    private SymmetricMatrix _precision = new(0);

    public IReadOnlyList<double> KernelStrengths => _kernelStrengths;

    /// <summary>K⁻¹y at the last conditioning.</summary>
    public double[] Weights { get; private set; } = [];

    /// <summary>The noise variance of each site at the last conditioning.</summary>
    public double[] SiteNoise { get; private set; } = [];

    /// <summary>The variance of a site's value as the other sites predict it, its own noise included.</summary>
    public double HeldOutVariance(int site) => 1 / _precision[site, site];

    /// <summary>A site's value less what the other sites predict (Rasmussen and Williams, equation 5.12).</summary>
    public double HeldOutResidual(int site) => Weights[site] * HeldOutVariance(site);

    public double NoiseStrength(int kind) => _noiseStrengths?[kind] ?? 0;

    /// <param name="kernels">Each kernel's lower triangle.</param>
    /// <param name="noises">For each kind of noise, its shape over the sites.</param>
    /// <param name="values">The term at each site.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Condition(double[][] kernels, double[][] noises, double[] values)
    {
        _noiseStrengths ??= Begin(noises, values);
        if (_precision.Size != values.Length)
            _precision = new(values.Length);
        _precision.Clear();
        SiteNoise = new double[values.Length];
        for (var kind = 0; kind < noises.Length; kind++)
            Spans.AddScaled(noises[kind], _noiseStrengths[kind], SiteNoise);
        for (var site = 0; site < values.Length; site++)
        {
            for (var k = 0; k < kernels.Length; k++)
                Spans.AddScaled(kernels[k].AsSpan(site * (site + 1) / 2, site + 1), _kernelStrengths[k], _precision.Row(site));

            // The floor keeps noise-free readings from making the matrix singular.
            _precision[site, site] += SiteNoise[site] + 1e-6;
        }

        _precision.Factor();
        _precision.Solve(Weights = [.. values]);
        _precision.Invert();
    }

    /// <summary>After conditioning on the same arrays: one fixed-point step up the marginal likelihood.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Learn(double[][] kernels, double[][] noises)
    {
        for (var k = 0; k < kernels.Length; k++)
        {
            double seen = 0, expected = 0;
            for (var site = 0; site < Weights.Length; site++)
            {
                var row = kernels[k].AsSpan(site * (site + 1) / 2, site);
                seen += Weights[site] * (2 * Spans.Dot(row, Weights) + Weights[site]);
                expected += 2 * Spans.Dot(row, _precision.Row(site)) + _precision[site, site];
            }

            Update(ref _kernelStrengths[k], seen, expected);
        }

        for (var kind = 0; kind < noises.Length; kind++)
        {
            double seen = 0, expected = 0;
            for (var site = 0; site < Weights.Length; site++)
            {
                seen += noises[kind][site] * Weights[site] * Weights[site];
                expected += noises[kind][site] * _precision[site, site];
            }

            Update(ref _noiseStrengths![kind], seen, expected);
        }
    }

    private static void Update(ref double strength, double seen, double expected) =>
        strength *= Math.Clamp((strength * seen + Inertia) / (strength * expected + Inertia), 0.05, 20);

    /// <summary>Shares the typical square of the values among all the parts.</summary>
    private double[] Begin(double[][] noises, double[] values)
    {
        var variance = 2 * Sampling.Median(values.Select(value => value * value)) + 1e-6;
        Array.Fill(_kernelStrengths, variance / _kernelStrengths.Length);
        return Array.ConvertAll(noises, shape => variance / noises.Length / Math.Max(Sampling.Median(shape), 1e-9));
    }
}
