using MathNet.Numerics.Distributions;

namespace ColorPipe.Trials;

/// <summary>
/// Places the rungs of a ladder on a rising scale on which any two that lie 1 apart split the viewers 75 to 25: Thurstone's
/// case V, fitted by Fisher scoring to all pairs at once.
/// </summary>
internal static class JndScale
{
    // One slip of the finger on an obvious pair would otherwise shrink the whole scale.
    private const double SlipRate = 0.01;

    // A unanimous pair says only "far apart". This weak prior, a deviation of 3 JND on each step, keeps it finite.
    private const double StepPrecision = 1 / 9.0;

    private static readonly double ProbitPerJnd = Normal.InvCDF(0, 1, (0.75 - SlipRate) / (1 - 2 * SlipRate));

    /// <summary>The share of viewers who prefer the weaker of two rungs.</summary>
    public static double Share(double jnds) => SlipRate + (1 - 2 * SlipRate) * Normal.CDF(0, 1, ProbitPerJnd * jnds);

    /// <summary>The place of each rung, with the first at 0.</summary>
    public static double[] Fit(int rungs, IReadOnlyList<Tally> tallies)
    {
        var steps = new double[rungs - 1];
        var best = LogPosterior(steps, tallies);
        for (var round = 0; round < 100; round++)
        {
            var next = Improve(steps, tallies);
            var value = LogPosterior(next, tallies);
            for (var halving = 0; halving < 20 && value < best; halving++)
                value = LogPosterior(next = [.. next.Zip(steps, (far, near) => (far + near) / 2)], tallies);
            if (!(value > best + 1e-9))
                break;
            (steps, best) = (next, value);
        }

        return Places(steps);
    }

    private static double[] Places(double[] steps)
    {
        var places = new double[steps.Length + 1];
        for (var i = 0; i < steps.Length; i++)
            places[i + 1] = places[i] + steps[i];
        return places;
    }

    private static double LogPosterior(double[] steps, IReadOnlyList<Tally> tallies)
    {
        var (places, sum) = (Places(steps), -StepPrecision / 2 * steps.Sum(step => step * step));
        foreach (var (weaker, stronger, forWeaker, viewers) in tallies)
        {
            var share = Share(places[stronger] - places[weaker]);
            sum += forWeaker * Math.Log(share) + (viewers - forWeaker) * Math.Log(1 - share);
        }

        return sum;
    }

    /// <summary>The top of the quadratic model, with no step below zero.</summary>
    private static double[] Improve(double[] steps, IReadOnlyList<Tally> tallies)
    {
        var (count, places) = (steps.Length, Places(steps));
        var (slope, curvature) = (Array.ConvertAll(steps, step => -StepPrecision * step), new double[count, count]);
        foreach (var (weaker, stronger, forWeaker, viewers) in tallies)
        {
            var gap = places[stronger] - places[weaker];
            var (share, rise) = (Share(gap), (1 - 2 * SlipRate) * ProbitPerJnd * Normal.PDF(0, 1, ProbitPerJnd * gap));
            var weight = rise / (share * (1 - share));
            for (var i = weaker; i < stronger; i++)
            {
                slope[i] += weight * (forWeaker - viewers * share);
                for (var j = weaker; j < stronger; j++)
                    curvature[i, j] += viewers * weight * rise;
            }
        }

        for (var i = 0; i < count; i++)
            curvature[i, i] += StepPrecision;
        var next = (double[])steps.Clone();
        for (var (sweep, moved) = (0, 1.0); sweep < 200 && moved > 1e-7; sweep++)
        {
            moved = 0;
            for (var i = 0; i < count; i++)
            {
                var change = Math.Max(-next[i], slope[i] / curvature[i, i]);
                next[i] += change;
                moved = Math.Max(moved, Math.Abs(change));
                for (var j = 0; j < count && change != 0; j++)
                    slope[j] -= curvature[i, j] * change;
            }
        }

        return next;
    }

    /// <summary>How many viewers preferred the weaker of two rungs, by their indices.</summary>
    internal readonly record struct Tally(int Weaker, int Stronger, double ForWeaker, double Viewers);
}
