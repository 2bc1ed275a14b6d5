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

    // Backstops: the tolerances below normally end each loop long before.
    private const int MostRounds = 100, MostHalvings = 20, MostSweeps = 200;

    // A gain in log posterior, and a change of a step in JND, that no reported figure would show.
    private const double LeastGain = 1e-9, LeastChange = 1e-7;

    private static readonly double ProbitPerJnd = Normal.InvCDF(0, 1, (0.75 - SlipRate) / (1 - 2 * SlipRate));

    /// <summary>The share of viewers who prefer the weaker of two rungs.</summary>
    public static double Share(double jnds) => SlipRate + (1 - 2 * SlipRate) * Normal.CDF(0, 1, ProbitPerJnd * jnds);

    /// <summary>The place of each rung, with the first at 0.</summary>
    public static double[] Fit(int rungs, IReadOnlyList<Tally> tallies)
    {
        var steps = new double[rungs - 1];
        var best = LogPosterior(steps, tallies);
        for (var round = 0; round < MostRounds; round++)
        {
            var next = FisherStep(steps, tallies);
            var value = LogPosterior(next, tallies);
            for (var halving = 0; halving < MostHalvings && value < best; halving++)
            {
                next = [.. next.Zip(steps, (far, near) => (far + near) / 2)];
                value = LogPosterior(next, tallies);
            }

            if (!(value > best + LeastGain))
                break;
            steps = next;
            best = value;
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
        var places = Places(steps);
        var sum = -StepPrecision / 2 * steps.Sum(step => step * step);
        foreach (var (weaker, stronger, forWeaker, viewers) in tallies)
        {
            var share = Share(places[stronger] - places[weaker]);
            sum += forWeaker * Math.Log(share) + (viewers - forWeaker) * Math.Log(1 - share);
        }

        return sum;
    }

    /// <summary>One round of Fisher scoring.</summary>
    private static double[] FisherStep(double[] steps, IReadOnlyList<Tally> tallies)
    {
        var count = steps.Length;
        var places = Places(steps);
        var gradient = Array.ConvertAll(steps, step => -StepPrecision * step);
        var information = new double[count, count];
        foreach (var (weaker, stronger, forWeaker, viewers) in tallies)
        {
            var gap = places[stronger] - places[weaker];
            var share = Share(gap);
            var shareSlope = (1 - 2 * SlipRate) * ProbitPerJnd * Normal.PDF(0, 1, ProbitPerJnd * gap);
            var weight = shareSlope / (share * (1 - share));
            for (var i = weaker; i < stronger; i++)
            {
                gradient[i] += weight * (forWeaker - viewers * share);
                for (var j = weaker; j < stronger; j++)
                    information[i, j] += viewers * weight * shareSlope;
            }
        }

        for (var i = 0; i < count; i++)
            information[i, i] += StepPrecision;
        return MaximiseQuadratic(steps, gradient, information);
    }

    /// <summary>Coordinate ascent on the quadratic model, with no step below zero.</summary>
    private static double[] MaximiseQuadratic(double[] steps, double[] startGradient, double[,] information)
    {
        var count = steps.Length;
        var next = (double[])steps.Clone();
        var gradient = (double[])startGradient.Clone();
        var moved = double.PositiveInfinity;
        for (var sweep = 0; sweep < MostSweeps && moved > LeastChange; sweep++)
        {
            moved = 0;
            for (var i = 0; i < count; i++)
            {
                var change = Math.Max(-next[i], gradient[i] / information[i, i]);
                next[i] += change;
                moved = Math.Max(moved, Math.Abs(change));
                for (var j = 0; j < count && change != 0; j++)
                    gradient[j] -= information[i, j] * change;
            }
        }

        return next;
    }

    /// <summary>How many viewers preferred the weaker of two rungs, by their indices.</summary>
    internal readonly record struct Tally(int Weaker, int Stronger, double ForWeaker, double Viewers);
}
