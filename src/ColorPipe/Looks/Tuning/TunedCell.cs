using System.Runtime.CompilerServices;

namespace ColorPipe;

/// <summary>The mean and the worst ΔE00 within a cell.</summary>
internal readonly record struct CellError(double Mean, double Worst);

/// <summary>A colour inside a cell.</summary>
/// <param name="Place">Where it lies in the table's cube.</param>
/// <param name="Intended">What it should be.</param>
/// <param name="Miss">That less what the plain table shows, in steps whose length is ΔE00.</param>
/// <param name="Jacobian">How those steps change with drive.</param>
internal readonly record struct CellSample(Rgb Place, Lab Intended, Vector3D Miss, Matrix3 Jacobian);

/// <summary>A cell that tuning may change, and the colours by which it is judged.</summary>
/// <param name="Origin">Its first corner.</param>
/// <param name="Samples">Its colours: those that stand for its volume, and then its centre.</param>
/// <param name="Plain">Its error with the nodes as they were sampled.</param>
internal sealed record TunedCell(int Origin, CellSample[] Samples, CellError Plain)
{
    // The centroids of a cell's six tetrahedra. With the corners at a fifth of the weight they integrate a quadratic exactly.
    private static readonly Vector3D[] Centroids =
    [
        new(0.75, 0.5, 0.25), new(0.75, 0.25, 0.5), new(0.5, 0.75, 0.25),
        new(0.25, 0.75, 0.5), new(0.5, 0.25, 0.75), new(0.25, 0.5, 0.75),
    ];

    public ReadOnlySpan<CellSample> Volume => Samples.AsSpan(..^1);

    /// <summary>Coarse tables bend too much within a cell for six samples, so their cells are divided to those of 33³.</summary>
    public static int Divisions(CubeLattice lattice) => Math.Max(32 / (lattice.Size - 1), 1);

    /// <summary>The share of a cell's weight that its corners have.</summary>
    public static double CornerWeight(CubeLattice lattice) => 0.2 / Math.Pow(Divisions(lattice), 3);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static TunedCell Of(int origin, LookTransform transform, LookLattice plain)
    {
        var divisions = Divisions(plain.Lattice);
        var parts = new CubeLattice(divisions);
        var width = 1.0 / (divisions * (plain.Lattice.Size - 1));
        var samples = new CellSample[parts.Count * Centroids.Length + 1];
        for (var i = 0; i < samples.Length - 1; i++)
        {
            var within = parts.Indices(i / Centroids.Length) + Centroids[i % Centroids.Length];
            samples[i] = SampleAt((CubeLattice.Place(origin, plain.Lattice.Size) + within * width).AsRgb(), transform, plain);
        }

        samples[^1] = SampleAt(plain.Lattice.CentreFrom(origin).AsRgb(), transform, plain);
        var errors = Array.ConvertAll(samples, sample => sample.Miss.Length);
        return new(origin, samples, Summary(origin, errors, plain));
    }

    /// <summary>The cell's error in a table with other drives, on the target's model itself.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public CellError ErrorIn(LookLattice table, DriveSolver solver)
    {
        var errors = new double[Samples.Length];
        for (var i = 0; i < errors.Length; i++)
        {
            var shown = solver.Show(table.Lattice.Read(table.Drives, Samples[i].Place).AsRgb());
            errors[i] = Goal.Of(Samples[i].Intended).Miss(shown).Length;
        }

        return Summary(Origin, errors, table);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static CellSample SampleAt(Rgb place, LookTransform transform, LookLattice plain)
    {
        var solver = transform.Search.Solver;
        var goal = transform.GoalAt(plain.Input.Decode(place).AsRgb().Clamp());
        var shown = solver.AtDrive(plain.Lattice.Read(plain.Drives, place).AsRgb().Clamp());
        var lightPerDrive = solver.Samples.JacobianInDrive(shown.Drive);
        return new(
            place, goal.Colour, goal.Miss(shown.Colour), goal.Metric * shown.Colour.Jacobian(solver.White) * lightPerDrive);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static CellError Summary(int origin, ReadOnlySpan<double> errors, LookLattice table)
    {
        double inside = 0, corners = 0, worst = errors[^1];
        foreach (var error in errors[..^1])
        {
            inside += error / (errors.Length - 1);
            worst = Math.Max(worst, error);
        }

        for (var corner = 0; corner < 8; corner++)
        {
            // The two corners on the diagonal belong to all six tetrahedra, and the others to two each.
            var error = table.Errors[origin + table.Lattice.CornerOffset(corner)];
            corners += error * (corner is 0 or 7 ? 6 : 2) / 24;
            worst = Math.Max(worst, error);
        }

        return new(double.Lerp(inside, corners, CornerWeight(table.Lattice)), worst);
    }
}
