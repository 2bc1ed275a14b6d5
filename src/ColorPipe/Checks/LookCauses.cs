namespace ColorPipe;

/// <summary>
/// A look's error by cause, in ΔE00. The causes point different ways, so they do not add up. One that is not known is empty.
/// </summary>
public sealed record LookCauses
{
    internal LookCauses()
    {
    }

    /// <summary>The reference model's cross-validated error. A standard space has none.</summary>
    public ErrorSummary ReferenceModel { get; internal init; }

    /// <summary>The same for the target.</summary>
    public ErrorSummary TargetModel { get; internal init; }

    /// <summary>From the wanted colour to the one that the look settles for.</summary>
    public ErrorSummary GamutMapping { get; internal init; }

    /// <summary>From there to what the LUT gives: the error between its nodes, and any in the nodes themselves.</summary>
    public ErrorSummary Interpolation { get; internal init; }

    /// <summary>From there to the nearest codes of the signal.</summary>
    public ErrorSummary Quantisation { get; internal init; }

    /// <summary>The depth of those codes.</summary>
    public int Bits { get; internal init; }

    /// <summary>From the predicted colour to the reading: the target model's real error, drift and probe noise.</summary>
    public ErrorSummary Unexplained { get; internal init; }
}

/// <summary>The colour of one picture value after each stage of a look.</summary>
internal readonly record struct LookStages(Xyz Wanted, Xyz Mapped, Xyz Interpolated, Xyz Quantised, bool IsReachable)
{
    public static LookStages[] Of(
        IReadOnlyList<Rgb> pictures, Expectation expectation, VerifyOptions options, CancellationToken cancellation)
    {
        var (look, path) = (expectation.Look!, SignalPath.Of(options));
        Xyz Show(Rgb codes) => look.Target.Forward(path.Output.Decode(codes).AsRgb()) * expectation.Gain;
        var stages = new LookStages[pictures.Count];
        Parallel.For(0, stages.Length, new() { CancellationToken = cancellation }, i =>
        {
            var exact = path.Output.Encode(look.Solve(pictures[i].Clamp()).Drive).AsRgb();
            var codes = path.Codes(pictures[i]) ?? exact;
            var wanted = look.Wanted(pictures[i]);
            stages[i] = new(
                wanted * expectation.Gain, Show(exact), Show(codes), Show(Charts.Round(codes, path.Bits)),
                look.Reaches(pictures[i]));
        });
        return stages;
    }
}
