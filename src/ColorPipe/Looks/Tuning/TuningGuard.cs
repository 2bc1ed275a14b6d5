using System.Runtime.CompilerServices;

namespace ColorPipe;

/// <summary>
/// Tries moves of nodes on the target's own model, and takes them back until the cells round every node are no worse than with
/// plain nodes. That ends, at the latest, with the plain table.
/// </summary>
internal sealed class TuningGuard(LookTransform transform, LookLattice plain, TunedCell[] cells, ParallelOptions parallel)
{
    // In ΔE00: how much the worst colour round a node may lose, and the mean, where that is rounding alone.
    private const double WorstSlack = 0.1, MeanSlack = 1e-4;

    // A move is halved this many times before it is given up.
    private const int Halvings = 2;

    private readonly CubeLattice _lattice = plain.Lattice;

    // In ΔE00: a node may leave its own colour by 0.5 at 33 nodes, by less in a finer table, and never by more than 2.
    private readonly double _mostNodeLoss = Math.Min(16.0 / (plain.Lattice.Size - 1), 2);

    /// <param name="nodes">The nodes to move, in order.</param>
    /// <param name="moves">The change of drive for each.</param>
    public LookLattice Keep(int[] nodes, Vector3D[] moves)
    {
        var tuned = plain with { Drives = plain.Drives[..], Errors = plain.Errors[..] };
        var halvings = new byte[_lattice.Count];
        var errors = Array.ConvertAll(cells, cell => cell.Plain);
        var cellAt = new int[_lattice.Count];
        Array.Fill(cellAt, -1);
        for (var i = 0; i < cells.Length; i++)
            cellAt[cells[i].Origin] = i;
        var changed = nodes;
        while (changed.Length > 0)
        {
            Parallel.For(0, changed.Length, parallel, i =>
                Place(changed[i], moves[Array.BinarySearch(nodes, changed[i])], halvings, tuned));
            var touched = Distinct(changed, cells.Length, (node, found) => CellsRound(node, cellAt, found));
            Parallel.For(0, touched.Length, parallel, i =>
                errors[touched[i]] = cells[touched[i]].ErrorIn(tuned, transform.Search.Solver));
            var judged = Distinct(touched, _lattice.Count, Corners);
            var atFault = Distinct(judged, cells.Length, (node, found) => CellsAtFault(node, cellAt, errors, found));
            changed = [.. Distinct(atFault, _lattice.Count, Corners).Where(node => tuned.Drives[node] != plain.Drives[node])];
            foreach (var node in changed)
                halvings[node]++;
        }

        return tuned;
    }

    /// <summary>All that some items lead to, each once. An item leads to at most eight, below <paramref name="limit"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] Distinct(int[] items, int limit, Func<int, Span<int>, int> leadsTo)
    {
        var seen = new bool[limit];
        List<int> all = [];
        Span<int> found = [0, 0, 0, 0, 0, 0, 0, 0];
        foreach (var item in items)
        {
            foreach (var next in found[..leadsTo(item, found)])
            {
                if (!seen[next])
                    all.Add(next);
                seen[next] = true;
            }
        }

        return [.. all];
    }

    /// <summary>Gives a node as much of its move as is left to it, and as keeps it near its own colour.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Place(int node, Vector3D move, byte[] halvings, LookLattice tuned)
    {
        var solver = transform.Search.Solver;
        var goal = transform.GoalAt(plain.PictureAt(node).AsRgb());
        for (; halvings[node] <= Halvings; halvings[node]++)
        {
            tuned.Drives[node] = (plain.Drives[node] + move * (1.0 / (1 << halvings[node]))).AsRgb().Clamp();
            tuned.Errors[node] = (float)goal.DeltaE00(solver.Show(tuned.Drives[node].AsRgb()));
            if (tuned.Errors[node] - plain.Errors[node] <= _mostNodeLoss)
                return;
        }

        tuned.Drives[node] = plain.Drives[node];
        tuned.Errors[node] = plain.Errors[node];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Corners(int cell, Span<int> found)
    {
        for (var corner = 0; corner < 8; corner++)
            found[corner] = cells[cell].Origin + _lattice.CornerOffset(corner);
        return 8;
    }

    /// <summary>Those of the cells round a node that are being tuned.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int CellsRound(int node, int[] cellAt, Span<int> found)
    {
        var count = 0;
        foreach (var origin in found[.._lattice.CellsRound(node, found)])
        {
            if (cellAt[origin] >= 0)
                found[count++] = cellAt[origin];
        }

        return count;
    }

    /// <summary>Where the cells round a node have got worse together, those of them that are to blame.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int CellsAtFault(int node, int[] cellAt, CellError[] errors, Span<int> found)
    {
        var round = found[..CellsRound(node, cellAt, found)];
        double meanLoss = 0, plainWorst = 0;
        foreach (var cell in round)
        {
            meanLoss += errors[cell].Mean - cells[cell].Plain.Mean;
            plainWorst = Math.Max(plainWorst, cells[cell].Plain.Worst);
        }

        var count = 0;
        foreach (var cell in round)
        {
            var addsToMean = meanLoss > MeanSlack && errors[cell].Mean > cells[cell].Plain.Mean;
            if (addsToMean || errors[cell].Worst > plainWorst + WorstSlack)
                found[count++] = cell;
        }

        return count;
    }
}
