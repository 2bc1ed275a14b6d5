namespace ColorPipe;

/// <summary>How closely a look's table will show the wanted colours, in ΔE00, if both devices are as their models say.</summary>
public sealed record LookPrediction
{
    // Enough for two decimals of the mean and of the share.
    private const int Samples = 20_000;

    internal LookPrediction()
    {
    }

    /// <summary>On the nodes whose colours the target can show. Tuning trades some of this for less error between them.</summary>
    public ErrorSummary OnNodes { get; internal init; }

    /// <summary>Between the nodes, for colours that the target can show.</summary>
    public ErrorSummary BetweenNodes { get; internal init; }

    /// <summary>Between the nodes, for all colours: with the loss from gamut mapping in it.</summary>
    public ErrorSummary AllColours { get; internal init; }

    /// <summary>The share of the picture's RGB cube that the target cannot show within 0.1 ΔE00.</summary>
    public double OutOfGamut { get; internal init; }

    internal static LookPrediction Of(FilmLook look, LookTransform transform, CodeRange input)
    {
        (double Error, bool Reached)[] Errors(Rgb[] pictures)
        {
            var errors = new (double, bool)[pictures.Length];
            Parallel.For(0, pictures.Length, i =>
            {
                var wanted = transform.Wanted(pictures[i]);
                var error = DeltaE.Ciede2000(wanted, look.Shown(pictures[i]), transform.White);
                errors[i] = (error, transform.Target.Solver.Reaches(wanted));
            });
            return errors;
        }

        var size = look.Options.Size;
        Rgb[] between = [.. Enumerable.Range(0, Samples).Select(Sampling.InCube)];
        Rgb Nearest(Rgb picture) =>
            input.Decode(input.Encode(picture).Map(code => Math.Min(Math.Floor(code * size), size - 1) / (size - 1))).AsRgb();
        var nodes = Errors([.. between.Select(Nearest).Distinct().Select(node => node.Clamp())]);
        var all = Errors(between);
        return new()
        {
            OnNodes = ErrorSummary.Of(nodes.Where(node => node.Reached).Select(node => node.Error)),
            BetweenNodes = ErrorSummary.Of(all.Where(colour => colour.Reached).Select(colour => colour.Error)),
            AllColours = ErrorSummary.Of(all.Select(colour => colour.Error)),
            OutOfGamut = all.Count(colour => !colour.Reached) / (double)Samples,
        };
    }
}
