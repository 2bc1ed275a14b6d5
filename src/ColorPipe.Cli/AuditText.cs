using static ColorPipe.Cli.CheckText;

namespace ColorPipe.Cli;

/// <summary>A LUT's audit as a table, whose first row is its headings, and as JSON.</summary>
internal static class AuditText
{
    public const string Meaning = "Avoidable is what the best drive would have saved. "
        + "A colour is wild if it is further off than 3 plus twice the least that the target allows.";

    public static string[][] Rows(LutAudit audit) =>
    [
        ["Audit, ΔE00", "Checked", "Wild", "Mean", "Avoidable", "Worst", "At input", "Most avoidable", "At input"],
        Row("Nodes", audit.Nodes),
        Row("Cell centres", audit.CellCentres),
        Row("Greys", audit.Greys),
    ];

    public static object Json(LutAudit audit) => new
    {
        Nodes = Json(audit.Nodes),
        CellCentres = Json(audit.CellCentres),
        Greys = Json(audit.Greys),
        audit.Warnings,
    };

    private static string[] Row(string name, AuditedColours colours) =>
    [
        name, $"{colours.Count}", $"{colours.Wild}", Figure(colours.Mean), Figure(colours.MeanAvoidable),
        Figure(colours.Worst.DeltaE), Input(colours.Worst), Figure(colours.MostAvoidable.Avoidable), Input(colours.MostAvoidable),
    ];

    private static string Input(AuditedColour colour) => $"{colour.Input.R:F3} {colour.Input.G:F3} {colour.Input.B:F3}";

    private static object Json(AuditedColours colours) => new
    {
        colours.Count,
        colours.Wild,
        colours.Mean,
        colours.MeanAvoidable,
        Worst = Json(colours.Worst),
        MostAvoidable = Json(colours.MostAvoidable),
    };

    private static object Json(AuditedColour colour) =>
        new { Input = new[] { colour.Input.R, colour.Input.G, colour.Input.B }, colour.DeltaE, colour.Avoidable };
}
