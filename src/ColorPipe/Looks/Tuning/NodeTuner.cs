using System.Runtime.CompilerServices;

namespace ColorPipe;

/// <summary>
/// Moves the nodes of a look so that its ΔE00 after tetrahedral interpolation is least. The moves come from a linear model, and
/// <see cref="TuningGuard"/> then takes back any that the target's own model does not bear out.
/// </summary>
internal sealed class NodeTuner(LookTransform transform, LookLattice plain, ParallelOptions parallel)
{
    // Of Jacobi's method. More gain under a hundredth of the error.
    private const int Sweeps = 5;

    // In ΔE00. A node further than this from its colour is placed by the gamut mapping, which tuning must not undo.
    private const double NearGamut = 1;

    // In ΔE00. Beyond this a miss pulls no harder, so that colours out of reach do not outweigh the rest.
    private const double HuberScale = 0.3;

    // In (ΔE00 for a unit of drive)². Even a drive that does not show should not stray.
    private const double Damping = 4;

    private readonly CubeLattice _lattice = plain.Lattice;

    // In ΔE00. A cell that bends less than this is not worth its time: 0.03 at 33 nodes, and more where there are more cells.
    private readonly double _negligible = Math.Clamp(0.03 * Math.Pow((plain.Lattice.Size - 1) / 32.0, 2), 0.03, 0.1);

    public LookLattice Tune()
    {
        var nodes = MovableNodes();
        if (nodes.Length == 0)
            return plain;
        var cells = CellsToTune(nodes);
        return new TuningGuard(transform, plain, cells, parallel).Keep(nodes, Moves(nodes, cells));
    }

    /// <summary>The nodes at which the table bends. Greys stay exact, so that they rise and colours cannot tint them.</summary>
    private int[] MovableNodes()
    {
        var slabs = new List<int>[_lattice.Size];
        Parallel.For(0, slabs.Length, parallel, [MethodImpl(MethodImplOptions.AggressiveOptimization)] (int blue) =>
        {
            slabs[blue] = [];
            for (var node = _lattice.Node(0, 0, blue); node < _lattice.Node(0, 0, blue + 1); node++)
            {
                var isFree = plain.Errors[node] < NearGamut && node % _lattice.GreyStride != 0;
                if (isFree && Bends(node) && plain.PictureAt(node) is { Min: >= 0, Max: <= 1 })
                    slabs[blue].Add(node);
            }
        });
        return [.. slabs.SelectMany(slab => slab)];
    }

    /// <summary>True where interpolation beside a node would visibly miss the curve through its neighbours.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Bends(int node)
    {
        // In ΔE00 for a unit of drive: about the most that any device gives.
        const double Steepest = 150;

        // Midway between two nodes, a parabola leaves their chord by an eighth of its second difference.
        var (red, green, blue) = (Inner(node, 0), Inner(node, 1), Inner(node, 2));
        var middle = _lattice.Node(red, green, blue);
        var drives = plain.Drives;
        var sag = _lattice.Size < 3 ? Vector3D.All(1)
            : (drives[middle - _lattice.GreyStride] + drives[middle + _lattice.GreyStride] - drives[middle] * 2) * (1.0 / 8);
        if (sag.Length * Steepest < _negligible)
            return false;
        var solver = transform.Search.Solver;
        var drive = drives[node].AsRgb().Clamp();
        var colour = Lab.FromXyz(solver.Samples.NearestLight(drive), solver.White);
        var step = colour.Jacobian(solver.White) * (solver.Samples.JacobianInDrive(drive) * sag);
        return step.Length > _negligible && (DeltaE.Ciede2000Metric(colour) * step).Length > _negligible;
    }

    private int Inner(int node, int axis) => Math.Max(Math.Min(_lattice.Index(node, axis), _lattice.Size - 2), 1);

    /// <summary>The cells that have one of these nodes for a corner, in order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private TunedCell[] CellsToTune(int[] nodes)
    {
        var isWanted = new bool[_lattice.Count];
        Span<int> round = [0, 0, 0, 0, 0, 0, 0, 0];
        foreach (var node in nodes)
        {
            foreach (var origin in round[.._lattice.CellsRound(node, round)])
                isWanted[origin] = true;
        }

        List<int> origins = [];
        for (var origin = 0; origin < isWanted.Length; origin++)
        {
            if (isWanted[origin])
                origins.Add(origin);
        }

        var cells = new TunedCell[origins.Count];
        Parallel.For(0, cells.Length, parallel, i => cells[i] = TunedCell.Of(origins[i], transform, plain));
        return cells;
    }

    /// <summary>
    /// Weighted least squares. Dividing by each node's whole weight averages the misses, which cannot overshoot.
    /// </summary>
    private Vector3D[] Moves(int[] nodes, TunedCell[] cells)
    {
        // The last place stands for all the nodes that do not move.
        var places = new int[_lattice.Count];
        Array.Fill(places, nodes.Length);
        for (var i = 0; i < nodes.Length; i++)
            places[nodes[i]] = i;
        var moves = new Vector3D[nodes.Length + 1];
        var masses = new Matrix3[moves.Length];
        var pulls = new Vector3D[moves.Length];
        var slabs = cells.ToLookup(cell => _lattice.Index(cell.Origin, 2));
        var cornerWeight = TunedCell.CornerWeight(_lattice);
        for (var sweep = 0; sweep < Sweeps; sweep++)
        {
            Array.Clear(pulls);
            var massesToFill = sweep == 0 ? masses : null;

            // Neighbouring slabs share nodes, so the even ones go first and then the odd.
            for (var parity = 0; parity < 2; parity++)
                Parallel.For(0, _lattice.Size / 2, parallel, i =>
                    Gather(slabs[2 * i + parity], places, moves, pulls, massesToFill));
            Parallel.For(0, nodes.Length, parallel, i =>
            {
                // The node is a sample too, with its share of the weight. A channel held at a limit leaves the rest to make up.
                var pull = pulls[i] * (1 - cornerWeight) - masses[i] * moves[i] * cornerWeight;
                var drive = plain.Drives[nodes[i]] + moves[i];
                moves[i] += BoxedStep.Solve(masses[i], pull, drive * -1, Vector3D.All(1) - drive);
            });
        }

        return moves[..^1];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Gather(IEnumerable<TunedCell> cells, int[] places, Vector3D[] moves, Vector3D[] pulls, Matrix3[]? masses)
    {
        Span<int> nodes = [0, 0, 0, 0];
        Span<double> weights = [0, 0, 0, 0];
        foreach (var cell in cells)
        {
            foreach (ref readonly var sample in cell.Volume)
            {
                _lattice.WeighTetrahedral(sample.Place, nodes, weights);
                Vector3D move = default;
                for (var i = 0; i < 4; i++)
                    move += moves[places[nodes[i]]] * weights[i];
                var huber = 1 / Math.Sqrt(1 + sample.Miss.LengthSquared / (HuberScale * HuberScale));
                var pull = (sample.Jacobian.Combine(sample.Miss - sample.Jacobian * move) - move * Damping) * huber;
                var mass = masses is null ? default : sample.Jacobian.Transpose() * sample.Jacobian + Matrix3.Identity * Damping;
                for (var i = 0; i < 4; i++)
                {
                    if (places[nodes[i]] is var place && place == moves.Length - 1)
                        continue;
                    pulls[place] += pull * weights[i];
                    masses?[place] += mass * (huber * weights[i]);
                }
            }
        }
    }
}
