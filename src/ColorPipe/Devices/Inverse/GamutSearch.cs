using System.Runtime.CompilerServices;

namespace ColorPipe;

/// <summary>Finds the colour nearest to a goal among all that a device can show, wherever its drive may lie.</summary>
/// <param name="solver">The device, and the white that its colours are judged against.</param>
/// <param name="starts">How many of the most promising places are tried on the device itself.</param>
internal sealed class GamutSearch(DriveSolver solver, int starts)
{
    private readonly GamutTree _tree = new(solver.Samples, solver.White);

    public DriveSolver Solver => solver;

    /// <summary>The nearest colour, if it is within <paramref name="radius"/> ΔE00 of the goal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Solution? NearestWithin(in Goal goal, double radius, double tolerance = DriveSolver.Exact)
    {
        Solution? nearest = null;
        foreach (var (shares, promise, misfit) in _tree.Leads(goal, radius, stackalloc Lead[starts]))
        {
            if (promise - misfit > radius)
                continue;
            var start = solver.AtShares(shares);
            var end = solver.Descend(goal, start, tolerance, isThorough: radius <= DriveSolver.ReachTolerance);
            var (before, after) = (goal.DeltaE00(start.Colour), goal.DeltaE00(end.Colour));
            if (Math.Min(before, after) >= radius)
                continue;
            (nearest, radius) = after <= before ? (end, after) : (start, before);
            if (radius <= DriveSolver.Exact)
                break;

            // A later start has a higher drive or a worse promise, and must do visibly better.
            radius -= DriveSolver.Exact;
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
                    (best, least) = (trial, distance);
            }

            step /= before - least > DriveSolver.Exact ? 1 : 2;
        }

        return least;
    }
}
