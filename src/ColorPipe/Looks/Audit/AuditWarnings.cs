using static System.FormattableString;

namespace ColorPipe;

/// <summary>Words what an audit found. The fault is the table's, unless the target's own readings show it.</summary>
internal sealed class AuditWarnings(LookTransform transform, Func<Rgb, Rgb> driveFor, int size)
{
    // In L*: about one 8-bit code. A smaller fall of the grey scale cannot be seen.
    private const double VisibleFall = 0.3;

    // As a share of the nodes: a fault in building a table makes fewer than this wild.
    private const double Widespread = 0.1;

    // In drive: readings this near the fault can explain it.
    private const double Nearby = 0.1;

    public IEnumerable<string> Of(LutAudit audit, Rgb[] greys)
    {
        if (audit.Nodes.Wildest is { } node)
            yield return Wild(audit.Nodes, node, "nodes", AtNodes(audit.Nodes));
        if (audit.CellCentres.Wildest is { } centre)
            yield return Wild(audit.CellCentres, centre, "cell centres", BetweenNodes(audit, centre.Input));
        if (audit.Greys.Wildest is { } grey)
            yield return Wild(audit.Greys, grey, "greys", BetweenNodes(audit, grey.Input));
        if (DeepestFall(greys) is var (input, fall) && fall > VisibleFall)
        {
            var level = transform.Input.PictureAt(input).G;
            yield return Invariant($"The grey scale falls by {fall:F1} in L* on its way to {level:F3}, where it should rise; ")
                + $"{BetweenNodes(audit, input)}.";
        }
    }

    private string Wild(AuditedColours colours, AuditedColour worst, string kind, string cause)
    {
        var (red, green, blue) = transform.Input.PictureAt(worst.Input);
        return Invariant($"Wild colours at {colours.Wild} of {colours.Count} {kind}: ")
            + Invariant($"input {red:F3}, {green:F3}, {blue:F3} shows {worst.DeltaE:F1} ΔE00 off, ")
            + Invariant($"of which {worst.Avoidable:F1} could be avoided; {cause}.");
    }

    private static string AtNodes(AuditedColours nodes) => nodes.Wild > Widespread * nodes.Count
        ? "so many suggest a LUT made for other devices, or with another mapping of white or black than is expected here"
        : "the table holds a wrong drive there";

    private string BetweenNodes(LutAudit audit, Rgb input)
    {
        if (audit.Nodes.Wild > 0)
            return "the wild nodes are the likely cause";
        var drive = driveFor(input);
        var target = transform.Target;
        if (target.Model?.FallNear(drive, Nearby) is var (lower, higher))
        {
            return Invariant($"the readings of {target.Name} show less light for more drive near there (lines {lower.Line} ")
                + Invariant($"and {higher.Line}), which no table can follow closely");
        }

        return Leaps(input)
            ? Invariant($"the model of {target.Name} needs drives far apart for colours side by side there, so measure more ")
                + Invariant($"patches near {drive.R:F2}, {drive.G:F2}, {drive.B:F2}")
            : "the drive changes too fast there for this table, and one with more nodes would follow it more closely";
    }

    /// <summary>
    /// True where the exact drive is broken within the cell round an input. A steep stretch shrinks as it is halved.
    /// </summary>
    private bool Leaps(Rgb input)
    {
        // After six halvings a smooth step is a 64th of what it was, and one at the foot of a gamma curve about a fifth.
        const int Halvings = 6;
        const double Kept = 0.3;
        (Vector3D Picture, Vector3D Drive) At(Vector3D picture) => (picture, transform.Solve(picture.AsRgb().Clamp()).Drive);
        var half = Vector3D.All(0.5 / (size - 1));
        var (from, to) = (At(input - half), At(input + half));
        var whole = (to.Drive - from.Drive).Length;
        for (var halving = 0; halving < Halvings; halving++)
        {
            var middle = At(Vector3D.Lerp(from.Picture, to.Picture, 0.5));
            (from, to) = (middle.Drive - from.Drive).Length > (to.Drive - middle.Drive).Length ? (from, middle) : (middle, to);
        }

        return (to.Drive - from.Drive).Length > Kept * whole;
    }

    /// <summary>The most that a grey is darker than one before it, beyond any fall of the wanted greys.</summary>
    private (Rgb Input, double Fall) DeepestFall(Rgb[] greys)
    {
        (Rgb Input, double Fall) deepest = default;
        double highestShown = double.MinValue, highestWanted = double.MinValue;
        foreach (var grey in greys)
        {
            var shown = transform.Search.Solver.Show(driveFor(grey)).L;
            var wanted = Lab.FromXyz(transform.Wanted(grey), transform.White).L;
            highestShown = Math.Max(highestShown, shown);
            highestWanted = Math.Max(highestWanted, wanted);
            if (highestShown - shown - (highestWanted - wanted) is var fall && fall > deepest.Fall)
                deepest = (grey, fall);
        }

        return deepest;
    }
}
