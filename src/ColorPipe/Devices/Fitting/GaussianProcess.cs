using System.Runtime.CompilerServices;

namespace ColorPipe;

/// <summary>One term of the residual over the sites. The variance of each kernel and each kind of noise is learned.</summary>
internal sealed class GaussianProcess(Kernel[] ladder)
{
    /// <summary>A variance in L*a*b* that keeps noise-free readings from making a covariance singular.</summary>
    public const double Jitter = 1e-6;

    // Pseudo-observations that hold a variance where the readings say nothing of it.
    private const double PseudoCount = 0.05;

    // One update may scale a variance by no more than these.
    private const double LeastUpdate = 0.05, MostUpdate = 20;

    private double[] _kernelVariances = new double[ladder.Length];
    private double[]? _noiseVariances;
    private SymmetricMatrix _precision = new(0);

    public IReadOnlyList<double> KernelVariances => _kernelVariances;

    /// <summary>K⁻¹y at the last conditioning.</summary>
    public double[] Weights { get; private set; } = [];

    /// <summary>The noise variance of each site at the last conditioning.</summary>
    public double[] SiteNoise { get; private set; } = [];

    /// <summary>The variance of a site's value as the other sites predict it, its own noise included.</summary>
    public double HeldOutVariance(int site) => 1 / _precision[site, site];

    /// <summary>A site's value less what the other sites predict (Rasmussen and Williams, equation 5.12).</summary>
    public double HeldOutResidual(int site) => Weights[site] * HeldOutVariance(site);

    public double NoiseVariance(int kind) => _noiseVariances?[kind] ?? 0;

    /// <summary>Between two places along the axes of the field, before any reading.</summary>
    public double PriorCovariance(double[] one, double[] other)
    {
        var sum = 0.0;
        for (var k = 0; k < ladder.Length; k++)
            sum += _kernelVariances[k] * ladder[k].Between(one, other);
        return sum;
    }

    /// <param name="kernels">Each kernel's lower triangle.</param>
    /// <param name="noises">For each kind of noise, its shape over the sites.</param>
    /// <param name="values">The term at each site.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Condition(double[][] kernels, double[][] noises, double[] values)
    {
        if (_noiseVariances is null)
            (_kernelVariances, _noiseVariances) = FirstVariances(noises, values);
        if (_precision.Size != values.Length)
            _precision = new(values.Length);
        _precision.Clear();
        SiteNoise = new double[values.Length];
        for (var kind = 0; kind < noises.Length; kind++)
            Spans.AddScaled(noises[kind], _noiseVariances[kind], SiteNoise);
        for (var site = 0; site < values.Length; site++)
        {
            for (var k = 0; k < kernels.Length; k++)
                Spans.AddScaled(kernels[k].AsSpan(site * (site + 1) / 2, site + 1), _kernelVariances[k], _precision.Row(site));
            _precision[site, site] += SiteNoise[site] + Jitter;
        }

        _precision.Factor();
        Weights = [.. values];
        _precision.Solve(Weights);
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

            _kernelVariances[k] = Updated(_kernelVariances[k], seen, expected);
        }

        for (var kind = 0; kind < noises.Length; kind++)
        {
            double seen = 0, expected = 0;
            for (var site = 0; site < Weights.Length; site++)
            {
                seen += noises[kind][site] * Weights[site] * Weights[site];
                expected += noises[kind][site] * _precision[site, site];
            }

            _noiseVariances![kind] = Updated(_noiseVariances[kind], seen, expected);
        }
    }

    private static double Updated(double variance, double seen, double expected) =>
        variance * Math.Clamp((variance * seen + PseudoCount) / (variance * expected + PseudoCount), LeastUpdate, MostUpdate);

    /// <summary>The kernels share the variance of the values, and so do the kinds of noise.</summary>
    private (double[] Kernels, double[] Noises) FirstVariances(double[][] noises, double[] values)
    {
        // The median square of a normal variable is about half its variance.
        const double VariancePerMedianSquare = 2, LeastShape = 1e-9;
        var variance = VariancePerMedianSquare * Sampling.Median(values.Select(value => value * value)) + Jitter;
        return (
            [.. ladder.Select(_ => variance / ladder.Length)],
            Array.ConvertAll(noises, shape => variance / noises.Length / Math.Max(Sampling.Median(shape), LeastShape)));
    }
}
