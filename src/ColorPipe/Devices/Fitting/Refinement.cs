using System.Runtime.CompilerServices;

namespace ColorPipe;

/// <summary>
/// Picks the patches that would teach a model most: each time, the one that takes away most of its doubt over the whole
/// cube. Picking the single least certain colour does worse than an even spread, since it crowds the corners.
/// </summary>
internal static class Refinement
{
    public const int MostPatches = 2000;

    // The doubt is summed over this many of the candidates, which are evenly spread in any run of them.
    private const int Witnesses = 400;

    public static Rgb[] Choose(ModelFit fit, int count, CancellationToken cancellation)
    {
        var measured = fit.Readings.Select(reading => reading.Drive).ToHashSet();
        var candidates = Enumerable.Range(0, Math.Max(2000, 2 * count)).Select(Candidate).Distinct()
            .Where(drive => !measured.Contains(drive)).ToArray();
        var slopesAt = fit.Form.PosteriorSlopes();
        var colours = Array.ConvertAll(candidates, drive => Lab.FromXyz(fit.Form.Predict(new(drive, default)), Scatter.White));
        var formSlopes = Array.ConvertAll(candidates, drive => slopesAt(new(drive, default)));
        var terms = new Doubt[3];
        Parallel.For(0, 3, term => terms[term] = new(fit, term, candidates, colours, formSlopes));

        // How much a unit of variance in each term adds to ΔE00², at each candidate.
        var costs = Array.ConvertAll(colours, colour =>
        {
            var metric = DeltaE.Ciede2000Metric(colour) * ResidualField.Terms(colour).Inverse();
            return new Vector3D(metric.Column(0).LengthSquared, metric.Column(1).LengthSquared, metric.Column(2).LengthSquared);
        });
        var open = Enumerable.Range(0, candidates.Length).ToList();
        var chosen = new List<Rgb>();
        while (chosen.Count < count && open.Count > 0)
        {
            cancellation.ThrowIfCancellationRequested();
            var gains = new double[3][];
            Parallel.For(0, 3, term => gains[term] = terms[term].Gains(witness => costs[witness][term]));
            var best = open.MaxBy(i => gains[0][i] + gains[1][i] + gains[2][i]);
            Parallel.ForEach(terms, term => term.Observe(best));
            open.Remove(best);
            chosen.Add(candidates[best]);
        }

        return [.. chosen];
    }

    /// <summary>
    /// Points that reach the faces and edges of the cube too, on 8-bit codes so that any signal path shows them exactly.
    /// </summary>
    private static Rgb Candidate(int index) =>
        ((Vector3D)Sampling.InCube(index)).Map(level => Math.Round(Math.Clamp(1.2 * level - 0.1, 0, 1) * 255) / 255).AsRgb();

    /// <summary>
    /// One term's posterior over the candidates: the form's and the field's, updated as a pivoted Cholesky factor.
    /// </summary>
    private sealed class Doubt
    {
        private readonly GaussianProcess _process;
        private readonly double[][] _places, _form, _explained, _withWitnesses;
        private readonly List<double[]> _observed = [];
        private readonly double[] _noise, _variances;

        public Doubt(ModelFit fit, int term, Rgb[] candidates, Lab[] colours, double[][][] formSlopes)
        {
            var ceilings = fit.Form.Form.Ceilings(fit.Form.Parameters);
            _process = fit.Field.Processes[term];
            _noise = [.. candidates.Select((drive, i) => fit.Field.NoiseAt(drive, colours[i])[term])];
            _places = Array.ConvertAll(candidates, drive => ResidualField.Place(drive.AtMost(ceilings)));
            _form = [.. formSlopes.Select((slopes, i) =>
            {
                var mixed = new double[slopes[0].Length];
                for (var axis = 0; axis < 3; axis++)
                    Spans.AddScaled(slopes[axis], ResidualField.Terms(colours[i])[term][axis], mixed);
                return mixed;
            })];

            var sites = fit.Field.Sites;
            var covariance = new SymmetricMatrix(sites.Length);
            for (var i = 0; i < sites.Length; i++)
            {
                for (var j = 0; j <= i; j++)
                    covariance[i, j] = Prior(sites[i].Place, sites[j].Place) + (i == j ? _process.SiteNoise[i] + 1e-6 : 0);
            }

            covariance.Factor();
            _explained = Array.ConvertAll(_places, place => Array.ConvertAll(sites, site => Prior(place, site.Place)));
            foreach (var row in _explained)
                covariance.Whiten(row);
            _variances = [.. Enumerable.Range(0, _places.Length).Select(i => Covariance(i, i))];
            _withWitnesses = [.. Enumerable.Range(0, Math.Min(Witnesses, _places.Length)).Select(Column)];
        }

        /// <summary>For each candidate, the weighted variance that reading it would take from the witnesses.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public double[] Gains(Func<int, double> weightOf)
        {
            var gains = new double[_places.Length];
            for (var witness = 0; witness < _withWitnesses.Length; witness++)
            {
                var (row, weight) = (_withWitnesses[witness], weightOf(witness));
                for (var i = 0; i < gains.Length; i++)
                    gains[i] += weight * row[i] * row[i];
            }

            return [.. gains.Select((gain, i) => gain / (Math.Max(_variances[i], 0) + _noise[i]))];
        }

        public void Observe(int chosen)
        {
            var column = Column(chosen);
            foreach (var earlier in _observed)
                Spans.AddScaled(earlier, -earlier[chosen], column);
            var scale = 1 / Math.Sqrt(Math.Max(column[chosen], 0) + _noise[chosen]);
            for (var i = 0; i < column.Length; i++)
                _variances[i] -= Math.Pow(column[i] *= scale, 2);
            for (var witness = 0; witness < _withWitnesses.Length; witness++)
                Spans.AddScaled(column, -column[witness], _withWitnesses[witness]);
            _observed.Add(column);
        }

        private double[] Column(int candidate) => [.. Enumerable.Range(0, _places.Length).Select(i => Covariance(i, candidate))];

        private double Covariance(int i, int j) =>
            Spans.Dot(_form[i], _form[j]) + Prior(_places[i], _places[j]) - Spans.Dot(_explained[i], _explained[j]);

        private double Prior(double[] one, double[] other)
        {
            var sum = 0.0;
            for (var k = 0; k < Kernel.Ladder.Length; k++)
                sum += _process.KernelStrengths[k] * Kernel.Ladder[k].Between(one, other);
            return sum;
        }
    }
}
