namespace ColorPipe;

/// <summary>Picks the patches that would teach a model most: each time, the one whose colour it is least sure of.</summary>
internal static class Refinement
{
    public const int MostPatches = 2000;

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
            var best = open.MaxBy(i => costs[i].Dot(new(terms[0].Variances[i], terms[1].Variances[i], terms[2].Variances[i])));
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
        private readonly double[][] _places, _form, _explained;
        private readonly List<double[]> _observed = [];
        private readonly double _noise;

        public Doubt(ModelFit fit, int term, Rgb[] candidates, Lab[] colours, double[][][] formSlopes)
        {
            var ceilings = fit.Form.Form.Ceilings(fit.Form.Parameters);
            _process = fit.Field.Processes[term];
            _noise = Sampling.Median(_process.SiteNoise) + 1e-6;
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
            Variances = [.. Enumerable.Range(0, _places.Length).Select(i => Covariance(i, i))];
        }

        public double[] Variances { get; }

        public void Observe(int chosen)
        {
            double[] column = [.. Enumerable.Range(0, _places.Length).Select(i => Covariance(i, chosen))];
            foreach (var earlier in _observed)
                Spans.AddScaled(earlier, -earlier[chosen], column);
            var scale = 1 / Math.Sqrt(Math.Max(column[chosen], 0) + _noise);
            for (var i = 0; i < column.Length; i++)
                Variances[i] -= Math.Pow(column[i] *= scale, 2);
            _observed.Add(column);
        }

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
