using System.Runtime.CompilerServices;

namespace ColorPipe;

/// <summary>Finds the colour nearest to a goal among all that a device can show, wherever its drive may lie.</summary>
/// <param name="solver">The device, and the white that its colours are judged against.</param>
/// <param name="starts">How many of the most promising places are tried on the device itself.</param>
internal sealed class GamutSearch(DriveSolver solver, int starts)
{
    // Two hits count as alike within this many times the tolerance.
    private const double AlikeTolerances = 1000;

    // Of the way to a grey of half the level: a few cells of the samples.
    private const double InwardShare = 0.15;

    private readonly GamutTree _tree = new(solver.Samples, solver.White);

    public DriveSolver Solver => solver;

    /// <summary>The nearest colour, if it is within <paramref name="radius"/> ΔE00 of the goal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Solution? NearestWithin(in Goal goal, double radius, double tolerance = DriveSolver.Exact)
    {
        // A later hit must do better by this much, since it has a higher drive or a worse promise.
        var alike = Math.Min(AlikeTolerances * tolerance, DriveSolver.Exact);
        Solution? nearest = null;
        var leads = _tree.Leads(goal, radius, stackalloc Lead[starts]);
        for (var i = 0; i <= leads.Length && leads.Length > 0 && radius > 0; i++)
        {
            var (shares, promise, misfit) = leads[i % leads.Length];
            if (promise - misfit > radius)
                continue;
            var found = Tried(goal, i < leads.Length ? shares : Inward(shares), tolerance);
            if (goal.DeltaE00(found.Colour) is var error && error < radius)
            {
                nearest = found;
                radius = error - alike;
            }
        }

        return nearest;
    }

    public Solution Nearest(in Goal goal, double tolerance = DriveSolver.Exact) =>
        NearestWithin(goal, double.MaxValue, tolerance) ?? solver.AtDrive(default);

    /// <summary>True where the device can show a colour, to within <see cref="DriveSolver.ReachTolerance"/>.</summary>
    public bool Reaches(in Goal goal) => NearestWithin(goal, DriveSolver.ReachTolerance) is not null;

    /// <summary>The least ΔE00 between the goal and any colour of the device, by the formula itself.</summary>
    public double LeastDeltaE(in Goal goal)
    {
        // A compass search in drive, from a cell's width down to a 10-bit code.
        const double FirstStep = 1.0 / DeviceSamples.Cells, LastStep = 1.0 / 1024;
        var best = Nearest(goal);
        var least = goal.DeltaE00(best.Colour);
        for (var step = FirstStep; step >= LastStep && least > DriveSolver.Exact;)
        {
            var before = least;
            for (var way = 0; way < 6; way++)
            {
                var trial = solver.AtDrive((best.Drive + Vector3D.Axis(way / 2) * (way % 2 == 0 ? step : -step)).AsRgb().Clamp());
                if (goal.DeltaE00(trial.Colour) is var distance && distance < least)
                {
                    best = trial;
                    least = distance;
                }
            }

            step /= before - least > DriveSolver.Exact ? 1 : 2;
        }

        return least;
    }

    /// <summary>
    /// A lead on the flat side of a clip goes nowhere, so the best is tried once more from a little further in.
    /// </summary>
    private static Vector3D Inward(Vector3D shares) => Vector3D.Lerp(shares, Vector3D.All(shares.Max / 2), InwardShare);

    /// <summary>The goal's metric is not quite CIEDE2000, so the start may be the nearer by the formula.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Solution Tried(in Goal goal, Vector3D shares, double tolerance)
    {
        var start = solver.AtShares(shares);
        var end = solver.Descend(goal, start, tolerance);
        return goal.DeltaE00(end.Colour) <= goal.DeltaE00(start.Colour) ? end : start;
    }
}
