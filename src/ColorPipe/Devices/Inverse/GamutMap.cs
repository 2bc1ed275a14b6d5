using System.Runtime.CompilerServices;

namespace ColorPipe;

/// <summary>
/// The drives for a whole cube of wanted colours, solved together. A guide is solved from coarse to fine, each node starting
/// from what its neighbours suggest, so that all take one branch where the device has several, and colours out of reach land
/// side by side. Any one colour then starts from the guide.
/// </summary>
internal sealed class GamutMap
{
    // Fine enough that a colour starts in the right basin, and coarse enough to smooth a leap over a sixteenth of the cube.
    private const int GuideSize = 17;

    // Sweeps of Gauss–Seidel at each size. The coarser size has done the long-range work.
    private const int Sweeps = 4;

    // From this size on, a colour this many ΔE00 out of reach keeps what the coarser guide has smoothed. Below it, cells are
    // too large for their smoothing to be worth keeping.
    private const int LeastSmoothedSize = 9;
    private const double FarOutside = 2;

    private readonly GamutClip _clip;
    private readonly Guide _guide;

    private GamutMap(GamutClip clip, Guide guide)
    {
        _clip = clip;
        _guide = guide;
    }

    public static GamutMap Build(GamutSearch search, Func<Rgb, Xyz> wanted, ParallelOptions parallel)
    {
        var clip = new GamutClip(search);
        Guide? guide = null;
        for (var size = 2; size <= GuideSize; size = 2 * size - 1)
        {
            var lattice = new CubeLattice(size);
            var nodes = Nearest(clip, lattice, wanted, guide, parallel);
            GrowOutward(search.Solver, lattice, nodes);
            guide = new(lattice, Start(clip, nodes, size >= LeastSmoothedSize, parallel));
            for (var sweep = 0; sweep < Sweeps; sweep++)
                Smooth(clip, guide, nodes, parallel);
        }

        return new(clip, guide!);
    }

    /// <summary>The drive for the colour that is wanted at, or about, a place in the cube.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Mapped Solve(Rgb picture, Xyz wanted) => _clip.Apply(wanted, _guide.At(picture));

    private static GuideNode[] Nearest(
        GamutClip clip, CubeLattice lattice, Func<Rgb, Xyz> wanted, Guide? coarser, ParallelOptions parallel)
    {
        var nodes = new GuideNode[lattice.Count];
        Parallel.For(0, nodes.Length, parallel, node =>
        {
            var picture = CubeLattice.Place(node, lattice.Size);
            var colour = wanted(picture);
            var suggestion = coarser?.At(picture);
            nodes[node] = new(colour, suggestion, clip.Nearest(colour, suggestion));
        });
        return nodes;
    }

    /// <summary>
    /// Reaches each colour on the gamut's surface again, from a neighbour nearer the inside. Where a device clips, many drives
    /// show such a colour, and only the first on the way out interpolates well with the colours within.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void GrowOutward(DriveSolver solver, CubeLattice lattice, GuideNode[] nodes)
    {
        var errors = Array.ConvertAll(nodes, node => node.Nearest.Error);
        int[] outward = [.. Enumerable.Range(0, lattice.Count)];
        Array.Sort(errors[..], outward);
        foreach (var node in outward)
        {
            var inner = node;
            for (var way = 0; way < 6 && errors[node] > DriveSolver.ReachTolerance; way++)
            {
                var axis = way / 2;
                var step = way % 2 == 0 ? -1 : 1;
                var neighbour = node + step * lattice.Stride(axis);
                if ((uint)(lattice.Index(node, axis) + step) < lattice.Size && errors[neighbour] < errors[inner])
                    inner = neighbour;
            }

            if (inner == node)
                continue;
            var goal = Goal.Of(nodes[node].Nearest.Solution.Colour);
            var again = solver.Descend(goal, nodes[inner].Nearest.Solution);
            if (goal.Miss(again.Colour).Length < DriveSolver.ReachTolerance)
                nodes[node] = nodes[node] with { Nearest = new(again, errors[node]) };
        }
    }

    private static Vector3D[] Start(GamutClip clip, GuideNode[] nodes, bool keepsSmoothing, ParallelOptions parallel)
    {
        var drives = new Vector3D[nodes.Length];
        Parallel.For(0, nodes.Length, parallel, i =>
        {
            var (wanted, coarser, nearest) = nodes[i];
            var isSmoothed = keepsSmoothing && nearest.Error > FarOutside;
            drives[i] = isSmoothed && coarser is { } drive ? clip.Settle(wanted, drive, nearest) : nearest.Solution.Drive;
        });
        return drives;
    }

    /// <summary>One sweep, in the order of a chessboard's colours, so that the result does not depend on the threads.</summary>
    private static void Smooth(GamutClip clip, Guide guide, GuideNode[] nodes, ParallelOptions parallel)
    {
        // Neighbours differ in parity at an odd size, and at size 2 no node has a pair of them.
        for (var parity = 0; parity < 2; parity++)
        {
            var first = parity;
            Parallel.For(0, (nodes.Length + 1 - first) / 2, parallel, i =>
            {
                var node = 2 * i + first;
                var suggestion = Suggestion(guide.Lattice, guide.Drives, node).AsRgb();
                guide.Drives[node] = clip.Settle(nodes[node].Wanted, suggestion, nodes[node].Nearest);
            });
        }
    }

    /// <summary>
    /// The mean of a node's neighbours, in opposite pairs only, so that the cube's faces and edges are not drawn inward.
    /// Corners have no pair, and greys keep to themselves so that colours cannot tint them.
    /// </summary>
    private static Vector3D Suggestion(CubeLattice lattice, Vector3D[] drives, int node)
    {
        Vector3D sum = default;
        var neighbours = 0;
        for (var axis = 0; axis < 3 && node % lattice.GreyStride != 0; axis++)
        {
            if (lattice.Index(node, axis) is var index && index > 0 && index < lattice.Size - 1)
            {
                sum += drives[node - lattice.Stride(axis)] + drives[node + lattice.Stride(axis)];
                neighbours += 2;
            }
        }

        return neighbours > 0 ? sum * (1.0 / neighbours) : drives[node];
    }

    private sealed record Guide(CubeLattice Lattice, Vector3D[] Drives)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Rgb At(Rgb picture) => Lattice.Read(Drives, picture).AsRgb();
    }

    /// <summary>A node's colour, the coarser guide's drive for it, and the nearest that the device can show.</summary>
    private readonly record struct GuideNode(Xyz Wanted, Rgb? Coarser, Mapped Nearest);
}
