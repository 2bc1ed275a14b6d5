using System.Runtime.CompilerServices;

namespace ColorPipe;

/// <summary>A look's table while it is being built.</summary>
/// <param name="Lattice">The nodes.</param>
/// <param name="Input">The range of the codes that the table takes.</param>
/// <param name="Drives">The target's drive at each node.</param>
/// <param name="Errors">The ΔE00 at each node from the intended colour.</param>
internal sealed record LookLattice(CubeLattice Lattice, CodeRange Input, Vector3D[] Drives, float[] Errors)
{
    /// <summary>The exact drive at each node.</summary>
    public static LookLattice Sample(LookTransform transform, int size, CodeRange input, ParallelOptions parallel)
    {
        var lattice = new CubeLattice(size);
        var table = new LookLattice(lattice, input, new Vector3D[lattice.Count], new float[lattice.Count]);
        Parallel.For(0, size * size, parallel, row => table.SampleRow(transform, row));
        return table;
    }

    /// <summary>The picture value at a node, which in legal range may lie beyond black or white.</summary>
    public Vector3D PictureAt(int node) => Input.Decode(CubeLattice.Place(node, Lattice.Size));

    /// <summary>The table's entries, as the output's codes and rounded to a depth if one is given.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float[] Entries(DriveCodes output, int? bits)
    {
        var entries = GC.AllocateUninitializedArray<float>(3 * Drives.Length);
        var peak = (1 << bits) - 1;
        for (var i = 0; i < Drives.Length; i++)
        {
            var code = output.Encode(Drives[i]);
            if (peak is { } top)
                code = ((Vector3D)code.AsRgb().Clamp() * top).Map(Math.Round) / Vector3D.All(top);
            entries[3 * i] = (float)code.X;
            entries[3 * i + 1] = (float)code.Y;
            entries[3 * i + 2] = (float)code.Z;
        }

        return entries;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SampleRow(LookTransform transform, int row)
    {
        for (var node = row * Lattice.Size; node < (row + 1) * Lattice.Size; node++)
        {
            var picture = PictureAt(node);
            var (solution, error) = transform.Map(picture.AsRgb().Clamp());
            Drives[node] = solution.Drive;
            Errors[node] = (float)error;
            if (picture.Min < 0)
                Drives[node] += Overshoot(transform, picture, solution.Drive, 0);
            if (picture.Max > 1)
                Drives[node] += Overshoot(transform, picture, solution.Drive, 1);
        }
    }

    /// <summary>
    /// Legal black and white fall between nodes. The node beyond each carries the last step straight on, so that the
    /// interpolated black and white are exact.
    /// </summary>
    private Vector3D Overshoot(LookTransform transform, Vector3D picture, Vector3D edgeDrive, int edge)
    {
        var cells = Lattice.Size - 1;
        var position = (edge == 0 ? Input.Black : Input.White) * cells;
        var inner = edge == 0 ? Math.Floor(position) + 1 : Math.Ceiling(position) - 1;
        var innerLevel = Input.Decode(Vector3D.All(inner / cells)).X;
        var inside = picture.Map(level => (edge == 0 ? level < 0 : level > 1) ? innerLevel : level).AsRgb().Clamp();
        var gap = Math.Abs(inner - position);

        // With two nodes a side, the inner node is itself beyond the far end, where the picture stops.
        var run = cells == 1 ? Input.White - Input.Black : gap;
        return (edgeDrive - transform.Solve(inside).Drive) * ((1 - gap) / run);
    }
}
