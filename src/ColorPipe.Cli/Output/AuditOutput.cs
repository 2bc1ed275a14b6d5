namespace ColorPipe.Cli;

/// <summary>A LUT's audit as JSON.</summary>
internal static class AuditOutput
{
    public static object Json(LutAudit audit) => new
    {
        Nodes = Json(audit.Nodes),
        CellCentres = Json(audit.CellCentres),
        Greys = Json(audit.Greys),
        audit.Warnings,
    };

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
