using static System.FormattableString;

namespace ColorPipe;

/// <summary>Errors held to a verification's tolerances.</summary>
/// <param name="Judged">The colours that the mean, percentile and maximum are of.</param>
/// <param name="Rows">Each figure, with its limit.</param>
/// <param name="Notes">What allowance was made for the target's gamut.</param>
internal sealed record Judgement(ErrorGroup Judged, CheckRow[] Rows, string[] Notes)
{
    /// <param name="errors">Each patch.</param>
    /// <param name="groups">The same, by kind.</param>
    /// <param name="stages">Each patch after each stage of the look, where the target is known.</param>
    /// <param name="options">The tolerances.</param>
    /// <param name="isHdr">True where limits in ΔE ITP apply, if any are given.</param>
    public static Judgement Of(PatchError[] errors, ErrorGroup[] groups, LookStages[]? stages, VerifyOptions options, bool isHdr)
    {
        // No LUT can show what the target cannot; but where that is most colours, to excuse them would prove nothing.
        if (2 * stages?.Count(stage => !stage.IsReachable) >= errors.Length)
        {
            return OfGroup("all") with
            {
                Notes = ["The target cannot show half or more of the colours, so no allowance is made for its gamut."],
            };
        }

        var outside = errors.Count(patch => patch.IsOutOfGamut);
        if (stages is null || outside == 0 || outside == errors.Length || options.JudgeAllColours)
            return OfGroup("all");

        // Those outside are still held near the best that the target can do, or a LUT that is broken only there would pass.
        var excess = errors.Zip(stages).Where(pair => pair.First.IsOutOfGamut)
            .Max(pair => pair.First.DeltaE - pair.Second.GamutLoss(pair.First.White));
        var beyondLoss = CheckRow.AtMost("excess", "Beyond gamut loss", "ΔE00", Math.Max(excess, 0), options.MaxTolerance);
        var inside = OfGroup("in-gamut");
        return inside with
        {
            Rows = [.. inside.Rows, beyondLoss],
            Notes = [Invariant($"{outside} of {errors.Length} colours are moved by gamut mapping, and are judged apart.")],
        };

        Judgement OfGroup(string name)
        {
            var judged = groups.Single(group => group.Name == name);
            CheckRow[] rows =
            [
                CheckRow.AtMost("mean", "Mean", "ΔE00", judged.DeltaE00.Mean, options.MeanTolerance),
                CheckRow.AtMost("p95", "95th percentile", "ΔE00", judged.DeltaE00.P95, options.P95Tolerance),
                CheckRow.AtMost("max", "Maximum", "ΔE00", judged.DeltaE00.Max, options.MaxTolerance),
            ];
            return new(judged, isHdr ? [.. rows, .. InItp(judged.DeltaEItp, options)] : rows, []);
        }
    }

    private static IEnumerable<CheckRow> InItp(ErrorSummary errors, VerifyOptions options)
    {
        if (options.MeanItpTolerance is { } mean)
            yield return CheckRow.AtMost("mean-itp", "Mean", "ΔE ITP", errors.Mean, mean);
        if (options.MaxItpTolerance is { } max)
            yield return CheckRow.AtMost("max-itp", "Maximum", "ΔE ITP", errors.Max, max);
    }
}
