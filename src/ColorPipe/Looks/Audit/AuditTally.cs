using System.Runtime.CompilerServices;

namespace ColorPipe;

/// <summary>One input on its way through the LUT and the target.</summary>
internal struct AuditedInput
{
    public Rgb Picture, Drive;
    public Xyz WantedLight, ShownLight;
    public Lab Wanted, Intended, Shown;

    /// <summary>The ΔE00 of the colour shown, from the wanted one and from the intended one.</summary>
    public double Error, Unintended;
}

/// <summary>
/// The worst cases among a run of inputs. It searches the gamut only where the answer could change one of them.
/// </summary>
internal sealed class AuditTally(LookTransform transform)
{
    private readonly GamutSearch _search = transform.Search;
    private readonly DriveSolver _solver = transform.Search.Solver;

    public double Sum { get; private set; }

    public int Wild { get; private set; }

    public AuditedColour Worst { get; private set; } = new(default, -1, 0);

    /// <summary>The input with the most avoidable error that a search has shown.</summary>
    public AuditedColour Found { get; private set; } = new(default, 0, -1);

    /// <summary>The input with the most by the linear estimate, which may be too hopeful.</summary>
    public AuditedColour Suspect { get; private set; } = new(default, 0, -1);

    public AuditedColour? Wildest { get; private set; }

    public AuditedColour? WorstInGamut { get; private set; }

    private double FoundToBeat => Math.Max(Found.Avoidable, DriveSolver.ReachTolerance);

    public static AuditedColour? Larger(AuditedColour? one, AuditedColour? other) =>
        one is null || other?.DeltaE > one.Value.DeltaE ? other : one;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(in AuditedInput input, bool isSearched)
    {
        var colour = new AuditedColour(input.Picture, input.Error, 0);
        Sum += input.Error;
        if (input.Error > Worst.DeltaE)
            Worst = colour;
        var mayBeWorstInGamut = !(input.Error <= WorstInGamut?.DeltaE);
        if (!mayBeWorstInGamut && !MayBeAvoidable(input, isSearched))
            return;
        var goal = Goal.Of(input.Intended);
        var wildRadius = Wildness.Radius(input.Unintended);
        var farNearer = wildRadius > 0 ? _search.NearestWithin(goal, wildRadius) : null;
        if (farNearer is not null)
        {
            Wild++;
            Wildest = Larger(Wildest, colour);
        }

        var isKnownOutside = farNearer is null && wildRadius >= DriveSolver.ReachTolerance && !transform.Compresses;
        if (mayBeWorstInGamut && !isKnownOutside && IsInGamut(input, goal))
            WorstInGamut = colour;
        TallyAvoidable(input, goal, farNearer ?? (isSearched ? NearerThanFound(input, goal) : null));
    }

    /// <summary>No more can be avoided than was not intended, so a small error can set no record and cannot be wild.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool MayBeAvoidable(in AuditedInput input, bool isSearched) =>
        input.Unintended > Math.Min(Wildness.Margin, Suspect.Avoidable) || (isSearched && input.Unintended > FoundToBeat);

    /// <summary>A colour of the target that would have avoided more than any found so far.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Solution? NearerThanFound(in AuditedInput input, in Goal goal) =>
        input.Unintended > FoundToBeat ? _search.NearestWithin(goal, input.Unintended - FoundToBeat) : null;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TallyAvoidable(in AuditedInput input, in Goal goal, in Solution? nearer)
    {
        var avoidable = input.Unintended - goal.DeltaE00(nearer?.Colour ?? Promised(goal, input));
        if (nearer is not null && avoidable > Found.Avoidable)
            Found = new(input.Picture, input.Error, avoidable);
        else if (nearer is null && avoidable > Suspect.Avoidable)
            Suspect = new(input.Picture, input.Error, avoidable);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsInGamut(in AuditedInput input, in Goal intended) => input.Error <= DriveSolver.ReachTolerance
        || _search.Reaches(transform.Compresses ? Goal.Of(input.Wanted) : intended);

    /// <summary>The nearest colour, if the target were linear round the LUT's drive.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Lab Promised(in Goal goal, in AuditedInput input)
    {
        var shares = _solver.Samples.SharesAt(input.Drive);
        var slopes = input.Shown.Jacobian(_solver.White) * _solver.Samples.Jacobian(shares);
        var step = BoxedStep.Take(goal.Metric * slopes, goal.Miss(input.Shown), shares * -1, Vector3D.All(1) - shares);
        return (input.Shown + slopes * step).AsLab();
    }
}
