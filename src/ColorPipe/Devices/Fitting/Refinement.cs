namespace ColorPipe;

/// <summary>
/// Picks the patches that would teach a model most: each time, the one that takes away most of its variance over the whole
/// cube. Picking the single least certain colour does worse than an even spread, since it crowds the corners.
/// </summary>
internal static class Refinement
{
    public const int MostPatches = 2000;

    // Patches are picked from at least this many candidates, and from twice as many as are wanted.
    private const int LeastCandidates = 2000;

    public static Rgb[] Choose(ModelFit fit, int count, CancellationToken cancellation)
    {
        var candidates = Candidates(fit, count);
        var terms = new CandidatePosterior[3];
        Parallel.For(0, 3, term => terms[term] = CandidatePosterior.Of(fit, term, candidates));
        var costs = Array.ConvertAll(candidates, candidate => CostOfVariance(candidate.Colour));
        var open = Enumerable.Range(0, candidates.Length).ToList();
        List<Rgb> chosen = [];
        while (chosen.Count < count && open.Count > 0)
        {
            cancellation.ThrowIfCancellationRequested();
            var gains = new double[3][];
            Parallel.For(0, 3, term => gains[term] = terms[term].VarianceReductions(testPoint => costs[testPoint][term]));
            var best = open.MaxBy(i => gains[0][i] + gains[1][i] + gains[2][i]);
            Parallel.ForEach(terms, term => term.Observe(best));
            open.Remove(best);
            chosen.Add(candidates[best].Drive);
        }

        return [.. chosen];
    }

    private static Candidate[] Candidates(ModelFit fit, int count)
    {
        var measured = fit.Readings.Select(reading => reading.Drive).ToHashSet();
        var covarianceRootsAt = fit.Form.CovarianceRoots();
        return
        [
            .. from drive in Enumerable.Range(0, Math.Max(LeastCandidates, 2 * count)).Select(CandidateDrive).Distinct()
               where !measured.Contains(drive)
               select new Candidate(
                   drive, Lab.FromXyz(fit.Form.Predict(drive), Reading.White), covarianceRootsAt(new(drive, default))),
        ];
    }

    /// <summary>On 8-bit codes, so that any signal path shows it exactly.</summary>
    private static Rgb CandidateDrive(int index)
    {
        // The sequence overhangs the cube by this much, so that some points land on its faces and edges.
        const double Overhang = 0.1;
        static double Level(double place) => Math.Round(Math.Clamp((1 + 2 * Overhang) * place - Overhang, 0, 1) * 255) / 255;
        return ((Vector3D)Sampling.InCube(index)).Map(Level).AsRgb();
    }

    /// <summary>How much a unit of variance in each of the field's terms adds to ΔE00², at a colour.</summary>
    private static Vector3D CostOfVariance(Lab colour)
    {
        var metric = DeltaE.Ciede2000Metric(colour) * ResidualField.Terms(colour).Inverse();
        return new(metric.Column(0).LengthSquared, metric.Column(1).LengthSquared, metric.Column(2).LengthSquared);
    }
}
