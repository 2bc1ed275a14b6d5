namespace ColorPipe;

/// <summary>How closely a look's table will show the wanted colours, in ΔE00, if both devices are as their models say.</summary>
/// <remarks>
/// Means and percentiles are of a sample, which for scene light keeps to about the colours of real surfaces. Each maximum also
/// takes in every node, cell centre and grey.
/// </remarks>
public sealed record LookPrediction
{
    // Enough for two decimals of the mean and of the share.
    private const int Samples = 20_000, NodeSamples = 5000;

    internal LookPrediction()
    {
    }

    /// <summary>On the nodes whose colours the target can show. Tuning trades some of this for less error between them.</summary>
    public ErrorSummary OnNodes { get; internal init; }

    /// <summary>Between the nodes, for colours that the target can show.</summary>
    public ErrorSummary BetweenNodes { get; internal init; }

    /// <summary>Between the nodes, for all colours: with the loss from gamut mapping in it.</summary>
    public ErrorSummary AllColours { get; internal init; }

    /// <summary>The share of the RGB cube, or of a scene's colours, that the target cannot show within 0.1 ΔE00.</summary>
    public double OutOfGamut { get; internal init; }

    internal static LookPrediction Of(FilmLook look, CodeRange input)
    {
        (double Error, bool Reached)[] Errors(Rgb[] places)
        {
            var pictures = Array.ConvertAll(places, look.PictureAt);
            var errors = new (double, bool)[pictures.Length];
            Parallel.For(0, pictures.Length, i =>
            {
                var error = DeltaE.Ciede2000(look.Wanted(pictures[i]), look.Shown(pictures[i]), look.White);
                errors[i] = (error, error <= DriveSolver.ReachTolerance || !look.IsOutOfGamut(pictures[i]));
            });
            return errors;
        }

        var size = look.Options.Size;
        Rgb[] between = [.. Enumerable.Range(0, Samples).Select(look.SamplePlace)];
        Rgb Nearest(Rgb picture) =>
            input.Decode(input.Encode(picture).Map(code => Math.Min(Math.Floor(code * size), size - 1) / (size - 1))).AsRgb();
        var nodes = Errors([.. between.Take(NodeSamples).Select(Nearest).Distinct().Select(node => node.Clamp())]);
        var all = Errors(between);
        var audit = look.Audit;
        return new()
        {
            OnNodes = Summary(nodes.Where(node => node.Reached), audit.Nodes.WorstInGamut),
            BetweenNodes = Summary(all.Where(colour => colour.Reached), audit.CellCentres.WorstInGamut, audit.Greys.WorstInGamut),
            AllColours = Summary(all, audit.Nodes.Worst, audit.CellCentres.Worst, audit.Greys.Worst),
            OutOfGamut = all.Count(colour => !colour.Reached) / (double)Samples,
        };
    }

    /// <summary>A sample misses the worst case, so the maximum takes in the audit's.</summary>
    private static ErrorSummary Summary(IEnumerable<(double Error, bool Reached)> sample, params AuditedColour?[] worst)
    {
        var summary = ErrorSummary.Of(sample.Select(colour => colour.Error));
        return summary with { Max = Math.Max(summary.Max, worst.Max(colour => colour?.DeltaE ?? 0)) };
    }
}
