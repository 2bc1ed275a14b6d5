using System.Runtime.CompilerServices;

namespace ColorPipe;

/// <summary>
/// Checks a finished LUT against a search of all that its target can show. It knows nothing of how the LUT was made.
/// </summary>
/// <param name="transform">What the LUT should do.</param>
/// <param name="path">The LUT, with its ranges.</param>
/// <param name="parallel">How to run.</param>
internal sealed class Auditor(LookTransform transform, LutPath path, ParallelOptions parallel)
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

    /// <param name="size">The table's nodes along each axis.</param>
    public LutAudit Audit(int size)
    {
        var lattice = new CubeLattice(size);
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        Rgb Picture(Vector3D place) => path.Input.Decode(place).AsRgb().Clamp();
        static Rgb Grey(int code) => Rgb.Grey(code / (GreyCodes - 1.0));
        var audit = new LutAudit(
            Check(lattice.Count, node => Picture(CubeLattice.Place(node, size))),
            Check(new CubeLattice(size - 1).Count, cell => Picture(lattice.CentreFrom(lattice.OriginOf(cell)))),
            Check(GreyCodes, Grey));
        var greys = Enumerable.Range(0, GreyCodes).Select(Grey).ToArray();
        return new(InPictures(audit.Nodes), InPictures(audit.CellCentres), InPictures(audit.Greys))
        {
            Warnings = [.. new AuditWarnings(transform, path.DriveFor, size).Of(audit, greys)],
        };
    }

    /// <summary>The worst cases by their picture values, which a shaper sets apart from their places in the table.</summary>
    private AuditedColours InPictures(AuditedColours colours)
    {
        AuditedColour Named(AuditedColour colour) => colour with { Input = transform.Input.PictureAt(colour.Input) };
        return colours with
        {
            Worst = Named(colours.Worst),
            MostAvoidable = Named(colours.MostAvoidable),
            Wildest = colours.Wildest is { } wildest ? Named(wildest) : null,
            WorstInGamut = colours.WorstInGamut is { } inGamut ? Named(inGamut) : null,
        };
    }

    private AuditedColours Check(int count, Func<int, Rgb> pictureAt)
    {
        var runs = new AuditTally[Math.Min(Runs, count)];
        var searchStride = count <= MostSearchedInFull ? 1 : count / SearchedBeyond;
        int Start(int run) => (int)((long)count * run / runs.Length);
        Parallel.For(0, runs.Length, parallel, run => runs[run] = Tallied(Start(run), Start(run + 1), searchStride, pictureAt));
        var worst = runs.MaxBy(run => run.Worst.DeltaE)!.Worst;
        var wildest = runs.Select(run => run.Wildest).Aggregate(AuditTally.Larger);
        var worstInGamut = runs.Select(run => run.WorstInGamut).Aggregate(AuditTally.Larger);

        var sampleSize = Math.Min(MeanSamples, count);
        int Spread(int i) => count == sampleSize ? i : (int)(Sampling.OnLine(i) * count);
        var sample = Searched(Enumerable.Range(0, sampleSize).Select(Spread).Select(pictureAt));
        AuditedColour?[] known = [worst, wildest, worstInGamut];
        var named = known.OfType<AuditedColour>().Concat(runs.SelectMany(run => new[] { run.Suspect, run.Found }));
        var suspects = Searched(named.Select(colour => colour.Input));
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
    private AuditTally Tallied(int start, int end, int searchStride, Func<int, Rgb> pictureAt)
    {
        var tally = new AuditTally(transform);
        Span<AuditedInput> room = stackalloc AuditedInput[Batch];
        for (var first = start; first < end; first += Batch)
        {
            var batch = room[..Math.Min(Batch, end - first)];
            for (var i = 0; i < batch.Length; i++)
                batch[i].Picture = pictureAt(first + i);
            Work(batch);
            for (var i = 0; i < batch.Length; i++)
                tally.Add(batch[i], isSearched: (first + i) % searchStride == 0);
        }

        return tally;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Work(Span<AuditedInput> batch)
    {
        foreach (ref var input in batch)
            input.WantedLight = transform.Wanted(input.Picture);
        foreach (ref var input in batch)
            input.Drive = path.DriveFor(input.Picture).Clamp();
        foreach (ref var input in batch)
            input.ShownLight = transform.Target.Forward(input.Drive);
        foreach (ref var input in batch)
        {
            input.Intended = input.Wanted = Lab.FromXyz(input.WantedLight, transform.White);
            input.Shown = Lab.FromXyz(input.ShownLight, transform.White);
        }

        foreach (ref var input in batch)
        {
            input.Unintended = input.Error = DeltaE.Ciede2000(input.Wanted, input.Shown);
            if (!transform.Compresses)
                continue;
            input.Intended = Lab.FromXyz(transform.Intended(input.Picture, input.WantedLight), transform.White);
            input.Unintended = DeltaE.Ciede2000(input.Intended, input.Shown);
        }
    }

    /// <summary>Each input with its avoidable error by a search of the whole gamut.</summary>
    private AuditedColour[] Searched(IEnumerable<Rgb> pictures)
    {
        var inputs = pictures.Select(picture => new AuditedInput { Picture = picture }).ToArray();
        Work(inputs);
        var colours = new AuditedColour[inputs.Length];
        Parallel.For(0, colours.Length, parallel, i =>
        {
            var input = inputs[i];
            var least = input.Unintended <= DriveSolver.Exact ? 0 : transform.Search.LeastDeltaE(Goal.Of(input.Intended));
            colours[i] = new(input.Picture, input.Error, Math.Clamp(input.Unintended - least, 0, input.Error));
        });
        return colours;
    }
}
