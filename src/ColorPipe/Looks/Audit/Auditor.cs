using System.Runtime.CompilerServices;

namespace ColorPipe;

/// <summary>Checks a finished LUT against a search of all that its target can show. It knows nothing of how the LUT was made.</summary>
/// <param name="transform">What the LUT should do.</param>
/// <param name="driveFor">What it does: the target's drive for a picture value.</param>
/// <param name="parallel">How to run.</param>
internal sealed class Auditor(LookTransform transform, Func<Rgb, Rgb> driveFor, ParallelOptions parallel)
{
    private const int GreyCodes = 1024;

    // Inputs are checked in this many runs, each of which names its suspects for a full search.
    private const int Runs = 64;

    // Enough for the mean avoidable error to about a tenth of itself.
    private const int MeanSamples = 256;

    // A search for avoidable error takes several times as long as the rest. Every input gets one up to 33³, and beyond that an
    // even sample does, while the others are ranked by a linear estimate.
    private const int MostSearchedInFull = 33 * 33 * 33, SearchedBeyond = 2000;

    // Of inputs; they fill a quarter of the first-level cache.
    private const int Batch = 48;

    private readonly GamutSearch _search = transform.Search;
    private readonly DriveSolver _solver = transform.Search.Solver;

    /// <param name="size">The table's nodes along each axis.</param>
    /// <param name="input">The range of the codes that it takes.</param>
    public LutAudit Audit(int size, CodeRange input)
    {
        var cells = new CubeLattice(size - 1);
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        Rgb Picture(Vector3D place) => input.Decode(place).AsRgb().Clamp();
        Vector3D Centre(int cell) =>
            (new Vector3D(cells.Index(cell, 0), cells.Index(cell, 1), cells.Index(cell, 2)) + Vector3D.All(0.5)) * (1.0 / cells.Size);
        static Rgb Grey(int code) => Rgb.Grey(code / (GreyCodes - 1.0));
        var audit = new LutAudit(
            Check(size * size * size, node => Picture(CubeLattice.Place(node, size))),
            Check(cells.Count, cell => Picture(Centre(cell))),
            Check(GreyCodes, Grey));
        var greys = Enumerable.Range(0, GreyCodes).Select(Grey).ToArray();
        return audit with { Warnings = [.. new AuditWarnings(transform, driveFor, size).Of(audit, greys)] };
    }

    private static AuditedColour? Larger(AuditedColour? one, AuditedColour? other) =>
        one is null || other?.DeltaE > one.Value.DeltaE ? other : one;

    private AuditedColours Check(int count, Func<int, Rgb> pictureAt)
    {
        var runs = new Tally[Math.Min(Runs, count)];
        var searchStride = count <= MostSearchedInFull ? 1 : count / SearchedBeyond;
        int Start(int run) => (int)((long)count * run / runs.Length);
        Parallel.For(0, runs.Length, parallel, run => runs[run] = Tallied(Start(run), Start(run + 1), searchStride, pictureAt));
        var worst = runs.MaxBy(run => run.Worst.DeltaE)!.Worst;
        var wildest = runs.Select(run => run.Wildest).Aggregate(Larger);
        var worstInGamut = runs.Select(run => run.WorstInGamut).Aggregate(Larger);

        var sampleSize = Math.Min(MeanSamples, count);
        int Spread(int i) => count == sampleSize ? i : (int)(Sampling.OnLine(i) * count);
        var sample = Searched(Enumerable.Range(0, sampleSize).Select(Spread).Select(pictureAt));
        AuditedColour?[] known = [worst, wildest, worstInGamut];
        var suspects = Searched(known.OfType<AuditedColour>().Concat(runs.SelectMany(run => new[] { run.Suspect, run.Found })).Select(colour => colour.Input));
        var mean = runs.Sum(run => run.Sum) / count;
        return new()
        {
            Count = count,
            Mean = mean,
            MeanAvoidable = Math.Min(sample.Average(colour => colour.Avoidable), mean),
            Worst = suspects[0],
            MostAvoidable = suspects.Concat(sample).MaxBy(colour => colour.Avoidable),
            Wild = runs.Sum(run => run.Wild),
            Wildest = wildest is null ? null : suspects[1],
            WorstInGamut = worstInGamut,
        };
    }

    /// <summary>Each stage runs over a batch, so that the processor can overlap one input's work with the next's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Tally Tallied(int start, int end, int searchStride, Func<int, Rgb> pictureAt)
    {
        var tally = new Tally();
        Span<Outcome> room = stackalloc Outcome[Batch];
        for (var first = start; first < end; first += Batch)
        {
            var batch = room[..Math.Min(Batch, end - first)];
            for (var i = 0; i < batch.Length; i++)
                batch[i].Picture = pictureAt(first + i);
            Work(batch);
            for (var i = 0; i < batch.Length; i++)
                Count(batch[i], tally, isSearched: (first + i) % searchStride == 0);
        }

        return tally;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Work(Span<Outcome> batch)
    {
        foreach (ref var outcome in batch)
            outcome.WantedLight = transform.Wanted(outcome.Picture);
        foreach (ref var outcome in batch)
            outcome.Drive = driveFor(outcome.Picture).Clamp();
        foreach (ref var outcome in batch)
            outcome.ShownLight = transform.Target.Forward(outcome.Drive);
        foreach (ref var outcome in batch)
        {
            outcome.Intended = outcome.Wanted = Lab.FromXyz(outcome.WantedLight, transform.White);
            outcome.Shown = Lab.FromXyz(outcome.ShownLight, transform.White);
        }

        foreach (ref var outcome in batch)
        {
            outcome.Unintended = outcome.Error = DeltaE.Ciede2000(outcome.Wanted, outcome.Shown);
            if (!transform.Compresses)
                continue;
            outcome.Intended = Lab.FromXyz(transform.Intended(outcome.Picture, outcome.WantedLight), transform.White);
            outcome.Unintended = DeltaE.Ciede2000(outcome.Intended, outcome.Shown);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Count(in Outcome outcome, Tally tally, bool isSearched)
    {
        var colour = new AuditedColour(outcome.Picture, outcome.Error, 0);
        tally.Sum += outcome.Error;
        if (outcome.Error > tally.Worst.DeltaE)
            tally.Worst = colour;

        // No more can be avoided than was not intended.
        var isWorstYet = !(outcome.Error <= tally.WorstInGamut?.DeltaE);
        var matters = isSearched ? Math.Max(tally.Found.Avoidable, DriveSolver.ReachTolerance) : Wildness.Margin;
        matters = Math.Min(Math.Min(matters, tally.Suspect.Avoidable), Wildness.Margin);
        if (!isWorstYet && outcome.Unintended <= matters)
            return;
        var goal = Goal.Of(outcome.Intended);
        var wildRadius = Wildness.Radius(outcome.Unintended);
        var nearer = wildRadius > 0 ? _search.NearestWithin(goal, wildRadius) : null;
        if (nearer is not null)
        {
            tally.Wild++;
            tally.Wildest = Larger(tally.Wildest, colour);
        }

        var isKnownOutside = nearer is null && wildRadius >= DriveSolver.ReachTolerance && !transform.Compresses;
        if (isWorstYet && !isKnownOutside && IsInGamut(outcome, goal))
            tally.WorstInGamut = colour;
        var worthFinding = outcome.Unintended - Math.Max(tally.Found.Avoidable, DriveSolver.ReachTolerance);
        if (nearer is null && isSearched && worthFinding > 0)
            nearer = _search.NearestWithin(goal, worthFinding);
        var avoidable = outcome.Unintended - goal.DeltaE00(nearer?.Colour ?? Promised(goal, outcome));
        if (nearer is not null && avoidable > tally.Found.Avoidable)
            tally.Found = colour with { Avoidable = avoidable };
        else if (nearer is null && avoidable > tally.Suspect.Avoidable)
            tally.Suspect = colour with { Avoidable = avoidable };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsInGamut(in Outcome outcome, in Goal intended) => outcome.Error <= DriveSolver.ReachTolerance
        || _search.Reaches(transform.Compresses ? Goal.Of(outcome.Wanted) : intended);

    /// <summary>The nearest colour, if the target were linear round the LUT's drive.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Lab Promised(in Goal goal, in Outcome outcome)
    {
        var shares = _solver.Samples.SharesAt(outcome.Drive);
        var slopes = outcome.Shown.Jacobian(_solver.White) * _solver.Samples.Jacobian(shares);
        var step = BoxedStep.Take(goal.Metric * slopes, goal.Miss(outcome.Shown), shares * -1, Vector3D.All(1) - shares);
        return (outcome.Shown + slopes * step).AsLab();
    }

    /// <summary>Each input with its avoidable error by a search of the whole gamut.</summary>
    private AuditedColour[] Searched(IEnumerable<Rgb> pictures)
    {
        var outcomes = pictures.Select(picture => new Outcome { Picture = picture }).ToArray();
        Work(outcomes);
        var colours = new AuditedColour[outcomes.Length];
        Parallel.For(0, colours.Length, parallel, i =>
        {
            var outcome = outcomes[i];
            var least = outcome.Unintended <= DriveSolver.Exact ? 0 : _search.LeastDeltaE(Goal.Of(outcome.Intended));
            colours[i] = new(outcome.Picture, outcome.Error, Math.Clamp(outcome.Unintended - least, 0, outcome.Error));
        });
        return colours;
    }

    /// <summary>One input on its way through the LUT and the target.</summary>
    private struct Outcome
    {
        public Rgb Picture, Drive;
        public Xyz WantedLight, ShownLight;
        public Lab Wanted, Intended, Shown;

        /// <summary>The ΔE00 of the colour shown, from the wanted one and from the intended one.</summary>
        public double Error, Unintended;
    }

    private sealed class Tally
    {
        public double Sum { get; set; }

        public int Wild { get; set; }

        public AuditedColour Worst { get; set; } = new(default, -1, 0);

        /// <summary>The input with the most avoidable error that a search has shown.</summary>
        public AuditedColour Found { get; set; } = new(default, 0, -1);

        /// <summary>The input with the most by the linear estimate, which may be too hopeful.</summary>
        public AuditedColour Suspect { get; set; } = new(default, 0, -1);

        public AuditedColour? Wildest { get; set; }

        public AuditedColour? WorstInGamut { get; set; }
    }
}
