using static ColorPipe.Wording.CheckText;

namespace ColorPipe.Wording;

/// <summary>A LUT's audit as a table, whose first row is its headings.</summary>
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

    private static string[] Row(string name, AuditedColours colours) =>
    [
        name, $"{colours.Count}", $"{colours.Wild}", Figure(colours.Mean), Figure(colours.MeanAvoidable),
        Figure(colours.Worst.DeltaE), Input(colours.Worst), Figure(colours.MostAvoidable.Avoidable), Input(colours.MostAvoidable),
    ];

    private static string Input(AuditedColour colour) => $"{colour.Input.R:F3} {colour.Input.G:F3} {colour.Input.B:F3}";
}
