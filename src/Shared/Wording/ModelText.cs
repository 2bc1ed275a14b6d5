namespace ColorPipe.Wording;

/// <summary>What a fit found, in words.</summary>
internal static class ModelText
{
    public static string Describe(ErrorSummary errors) =>
        errors.Count == 0
            ? "no such colours"
            : $"mean {errors.Mean:F3}, 95th percentile {errors.P95:F3}, maximum {errors.Max:F3}";

    public static string Describe(RunDriftReport drift)
    {
        var change = $"white moved {drift.Luminance:+0.0 %;-0.0 %;0.0 %}, "
            + $"Δx {drift.DeltaX:+0.0000;-0.0000;0}, Δy {drift.DeltaY:+0.0000;-0.0000;0}";
        return drift.Handling switch
        {
            DriftHandling.Unknown => "unknown; repeat white through the run to measure it",
            DriftHandling.Steady => "none found",
            DriftHandling.ToMean => $"{change}; compensated to the mean of the run",
            DriftHandling.ToStart => $"{change}; compensated to the start of the run",
            _ => $"{change}; not compensated",
        };
    }
}
