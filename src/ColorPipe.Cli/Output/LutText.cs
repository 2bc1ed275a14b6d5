namespace ColorPipe.Cli;

/// <summary>A LUT's steps, as <c>info</c> and <c>convert</c> show them.</summary>
internal static class LutText
{
    public static IEnumerable<(string Label, string Text)> Rows(IReadOnlyList<LutStep> steps) =>
        steps.Select((step, index) => (steps.Count == 1 ? "Holds" : $"Step {index + 1}", Describe(step)));

    public static object Json(IReadOnlyList<LutStep> steps) => steps.Select(step => new
    {
        step.Kind,
        step.Size,
        InputMin = Json(step.InputMin),
        InputMax = Json(step.InputMax),
        step.OutputMin,
        step.OutputMax,
    });

    public static double[]? Json(Rgb? colour) => colour is var (r, g, b) ? [r, g, b] : null;

    public static string Describe(Rgb colour) =>
        colour == Rgb.Grey(colour.R) ? $"{colour.R:G6}" : $"({colour.R:G6}, {colour.G:G6}, {colour.B:G6})";

    private static string Describe(LutStep step)
    {
        var inputs = step is { InputMin: { } min, InputMax: { } max } ? $"{Describe(min)} to {Describe(max)}" : "any half float";
        var ranges = $"input {inputs}, entries {step.OutputMin:G6} to {step.OutputMax:G6}";
        return step.Kind switch
        {
            "3d" => $"3D table of {step.Size}³ nodes, {ranges}",
            "1d" or "half-1d" => $"1D table of {step.Size} nodes, {ranges}",
            "cdl" => "ASC CDL",
            _ => step.Kind,
        };
    }
}
