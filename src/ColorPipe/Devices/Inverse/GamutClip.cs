using System.Runtime.CompilerServices;

namespace ColorPipe;

/// <summary>Where a colour was taken, and the ΔE00 that it lost on the way.</summary>
internal readonly record struct Mapped(Solution Solution, double Error)
{
    /// <summary>Close to the goal, its metric is the formula and is quicker.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Mapped Of(in Solution solution, in Goal goal)
    {
        var distance = goal.Miss(solution.Colour).Length;
        return new(solution, distance < DriveSolver.ReachTolerance ? distance : goal.DeltaE00(solution.Colour));
    }
}

/// <summary>
/// Takes one colour into a device's gamut, starting from a suggested drive. A colour within reach is exact, any other gets its
/// <see cref="Compromise"/>, and a search of the whole gamut then checks that the result is not wild.
/// </summary>
internal sealed class GamutClip(GamutSearch search)
{
    // The guide takes another branch where that leaves less than this share of the error.
    private const double RivalShare = 0.9;

    // In ΔE00. A smaller miss is not worth a search, nor a jump in the table.
    private const double Unseen = 0.05;

    // In ΔE00: how far short of wild a colour must stay, for what rounding may add.
    private const double WildClearance = 0.5;

    // The way from a wild colour to a sound one is halved this often, to an 8-bit code.
    private const int Bisections = 8;

    private readonly DriveSolver _solver = search.Solver;
    private readonly Compromise _compromise = new(search.Solver);

    /// <summary>The nearest colour, on the branch of a suggested drive unless another is clearly nearer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Mapped Nearest(Xyz wanted, Rgb? suggestion)
    {
        if (ByFormula(wanted) is { } exact)
            return exact;
        var goal = _solver.GoalOf(_compromise.Tempered(wanted));
        if (suggestion is not { } drive)
            return Mapped.Of(search.Nearest(goal), goal);
        var near = Mapped.Of(_solver.Descend(goal, _solver.AtDrive(drive)), goal);
        var rival = near.Error < Unseen ? null : search.NearestWithin(goal, RivalShare * near.Error);
        return rival is { } better ? Mapped.Of(better, goal) : near;
    }

    /// <summary>The drive for a colour whose <see cref="Nearest"/> is known, which saves the search.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Rgb Settle(Xyz wanted, Rgb suggestion, in Mapped nearest)
    {
        if (ByFormula(wanted) is { } exact)
            return exact.Solution.Drive;
        var tempered = _compromise.Tempered(wanted);
        return Follow(tempered, _solver.GoalOf(tempered), suggestion, nearest).Solution.Drive;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Mapped Apply(Xyz wanted, Rgb suggestion)
    {
        if (ByFormula(wanted) is { } exact)
            return exact;
        var tempered = _compromise.Tempered(wanted);
        var goal = _solver.GoalOf(tempered);
        var result = Follow(tempered, goal, suggestion, null);
        if (tempered != wanted)
        {
            goal = _solver.GoalOf(wanted);
            result = Mapped.Of(result.Solution, goal);
        }

        return result.Error < Unseen ? result : Checked(result, goal);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Mapped? ByFormula(Xyz wanted) =>
        _solver.Device.InverseByFormula(wanted) is { } drive ? new(_solver.AtDrive(drive), 0) : null;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Mapped Follow(Xyz wanted, in Goal goal, Rgb suggestion, in Mapped? nearest)
    {
        var suggested = _solver.AtDrive(suggestion);
        var near = Mapped.Of(_solver.Descend(goal, suggested), goal);
        if (near.Error >= Unseen && nearest?.Error < near.Error)
            near = nearest.Value;
        if (near.Error < Unseen)
            return near;
        var smooth = Mapped.Of(_solver.Descend(_compromise.GoalFor(wanted, goal, suggested, near.Error), suggested), goal);
        return smooth.Error <= Compromise.Allowance(near.Error) ? smooth : near;
    }

    /// <summary>
    /// Another branch is worth a jump in the table only where it reaches the colour, or where this one is all but wild.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Mapped Checked(in Mapped result, in Goal goal)
    {
        var reached = Math.Min(result.Error / 3, DriveSolver.ReachTolerance);
        if (search.NearestWithin(goal, Math.Max(reached, Wildness.Radius(result.Error + WildClearance))) is not { } found)
            return result;
        var rival = Mapped.Of(found, goal);
        return rival.Error <= reached ? rival : Tamed(result, rival, goal);
    }

    /// <summary>
    /// Goes from a wild colour toward the nearest one no further than it must, so that the table has no edge there.
    /// </summary>
    private Mapped Tamed(Mapped wild, Mapped nearest, in Goal goal)
    {
        var sound = nearest;
        for (var step = 0; step < Bisections; step++)
        {
            var middle = Mapped.Of(_solver.AtDrive(Vector3D.Lerp(wild.Solution.Drive, sound.Solution.Drive, 0.5).AsRgb()), goal);
            if (Wildness.Radius(middle.Error + WildClearance) > nearest.Error)
                wild = middle;
            else
                sound = middle;
        }

        return sound;
    }
}
