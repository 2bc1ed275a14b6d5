namespace ColorPipe;

/// <summary>One input of a LUT, and how far from the wanted colour the target's model shows it.</summary>
/// <param name="Input">The picture value, from 0 for black to 1 for white.</param>
/// <param name="DeltaE">The ΔE00 between the wanted colour and the one shown.</param>
/// <param name="Avoidable">
/// How much of that the best drive would have saved. What compression moves on purpose is not counted.
/// </param>
public readonly record struct AuditedColour(Rgb Input, double DeltaE, double Avoidable);

/// <summary>The errors of one kind of input, in ΔE00.</summary>
public sealed record AuditedColours
{
    internal AuditedColours()
    {
    }

    /// <summary>How many inputs there are. Every one was checked.</summary>
    public int Count { get; internal init; }

    /// <summary>Their mean error, with the loss from the target's gamut in it.</summary>
    public double Mean { get; internal init; }

    /// <summary>The part of that mean which could have been avoided, from an even sample.</summary>
    public double MeanAvoidable { get; internal init; }

    /// <summary>The input with the largest error.</summary>
    public AuditedColour Worst { get; internal init; }

    /// <summary>The input with the largest avoidable error.</summary>
    public AuditedColour MostAvoidable { get; internal init; }

    /// <summary>How many are wild: further from the wanted colour than 3 plus twice the least that the target allows.</summary>
    public int Wild { get; internal init; }

    /// <summary>The wild input with the largest error.</summary>
    internal AuditedColour? Wildest { get; init; }

    /// <summary>The input with the largest error among those whose colour the target can show.</summary>
    internal AuditedColour? WorstInGamut { get; init; }
}

/// <summary>A LUT's worst cases on a target's model, each beside the best that the target could have done.</summary>
public sealed record LutAudit
{
    internal LutAudit(AuditedColours nodes, AuditedColours cellCentres, AuditedColours greys)
    {
        Nodes = nodes;
        CellCentres = cellCentres;
        Greys = greys;
    }

    /// <summary>Every node.</summary>
    public AuditedColours Nodes { get; }

    /// <summary>The centre of every cell, where interpolation errs most.</summary>
    public AuditedColours CellCentres { get; }

    /// <summary>Every 10-bit grey.</summary>
    public AuditedColours Greys { get; }

    /// <summary>Wild colours, and greys that fall: one sentence each, for the user. A sound LUT has none.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];
}
