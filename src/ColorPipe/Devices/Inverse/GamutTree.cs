using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace ColorPipe;

/// <summary>Shares of a device's channels that may show a colour near a goal.</summary>
/// <param name="Shares">Where to look.</param>
/// <param name="Promise">The ΔE00 to expect there.</param>
/// <param name="Misfit">How far that may be out.</param>
internal readonly record struct Lead(Vector3D Shares, double Promise, double Misfit);

/// <summary>
/// An octree over a device's samples. It finds the places that may come near a colour, however the device folds.
/// </summary>
internal sealed class GamutTree
{
    // Blocks are kept by families of eight. Member m of family f has its own children in family 8 f + m + 1.
    private const int Families = (DeviceSamples.Cells * DeviceSamples.Cells * DeviceSamples.Cells - 1) / 7;

    // The goal's metric can overstate CIEDE2000 far from the goal, so the tree is searched this much wider.
    private const double MetricSlack = 1.1;

    // A block need not be divided where its misfit is below this share of its distance.
    private const float FineEnough = 0.15f;

    // In ΔE00 for a whole share. Of places that serve alike, the one with the least drive leads.
    private const double LowDrivePreference = 0.01;

    private readonly GamutBlock<Vector3x8>[] _families = new GamutBlock<Vector3x8>[Families];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public GamutTree(DeviceSamples samples, Xyz white)
    {
        var colours = new Vector3[samples.Light.Length];
        for (var node = 0; node < colours.Length; node++)
        {
            var (l, a, b) = Lab.FromXyz(samples.Light[node], white);
            colours[node] = new((float)l, (float)a, (float)b);
        }

        Fill(colours, Branch.Root, default);
        Parallel.For(0, 8, member => Grow(colours, Branch.Root, member));
    }

    /// <summary>
    /// Fills <paramref name="room"/> with the best leads within a radius in ΔE00, best first, and returns those.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Span<Lead> Leads(in Goal goal, double radius, Span<Lead> room)
    {
        var walk = new Walk(_families, goal, radius, room);
        walk.Through(Branch.Root);
        return room[..walk.Count];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill(Vector3[] colours, Branch branch, Vector3 misfit)
    {
        Span<GamutBlock<Vector3>> members = stackalloc GamutBlock<Vector3>[8];
        for (var member = 0; member < 8; member++)
        {
            var child = branch.Child(member);
            members[member] = GamutBlock.Fit(colours, child.First, child.Cells, misfit);
        }

        var from = MemoryMarshal.Cast<GamutBlock<Vector3>, Vector3>(members);
        var to = MemoryMarshal.Cast<GamutBlock<Vector3x8>, Vector3x8>(_families.AsSpan(branch.Family, 1));
        for (var field = 0; field < to.Length; field++)
            to[field] = Vector3x8.Gather(from[field..], to.Length);
    }

    /// <summary>Fits the blocks of a branch, and then all below them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Grow(Vector3[] colours, Branch parent, int member)
    {
        var (branch, misfit) = (parent.Child(member), _families[parent.Family].Misfit[member]);
        Fill(colours, branch, new((float)misfit.X, (float)misfit.Y, (float)misfit.Z));
        for (var child = 0; child < 8 && branch.Cells > 2; child++)
            Grow(colours, branch, child);
    }

    /// <summary>A cube of the samples: the family of its eighths, its first corner and its width.</summary>
    private readonly record struct Branch(int Family, int First, int Cells)
    {
        public static Branch Root => new(0, 0, DeviceSamples.Cells);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Branch Child(int member) =>
            new(8 * Family + member + 1, First + Cells / 2 * DeviceSamples.Lattice.CornerOffset(member), Cells / 2);
    }

    private ref struct Walk(GamutBlock<Vector3x8>[] families, Goal goal, double radius, Span<Lead> leads)
    {
        private readonly Span<Lead> _leads = leads;
        private readonly BlockRuler _ruler = new(goal);
        private double _radius = radius;

        public int Count { get; private set; }

        private readonly float Limit => (float)(_radius * MetricSlack);

        /// <summary>Goes through a branch's eighths, the nearest first.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Through(Branch branch)
        {
            var distances = _ruler.LeastDistances(families[branch.Family], Limit, out var misfits);
            var left = Vector256.LessThanOrEqual(distances, Vector256.Create(Limit)).ExtractMostSignificantBits();
            while (left != 0)
            {
                var nearest = BitOperations.TrailingZeroCount(left);
                for (var others = left & (left - 1); others != 0; others &= others - 1)
                {
                    var member = BitOperations.TrailingZeroCount(others);
                    nearest = distances[member] < distances[nearest] ? member : nearest;
                }

                if (distances[nearest] > Limit)
                    return;
                left &= ~(1u << nearest);
                if (branch.Cells == 2 || misfits[nearest] < FineEnough * distances[nearest])
                    Consider(branch, nearest, misfits[nearest]);
                else
                    Through(branch.Child(nearest));
            }
        }

        private static double Rank(in Lead lead) => lead.Promise + LowDrivePreference * lead.Shares.Sum;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void Consider(Branch branch, int member, double misfit)
        {
            ref readonly var family = ref families[branch.Family];
            var middle = family.Middle[member];
            var edges = Matrix3.FromColumns(family.Red[member], family.Green[member], family.Blue[member]);
            var place = BoxedStep.Take(goal.Metric * edges, goal.Miss(middle.AsLab()), Vector3D.All(-1), Vector3D.All(1));
            var promise = goal.DeltaE00((middle + edges * place).AsLab());
            if (promise - misfit > _radius)
                return;
            _radius = Math.Min(_radius, promise + misfit);
            var (_, first, cells) = branch.Child(member);
            var (low, high) =
                (DeviceSamples.SharesOf(first), DeviceSamples.SharesOf(first + cells * DeviceSamples.Lattice.GreyStride));
            Keep(new(low + (high - low) * (place + Vector3D.All(1)) * 0.5, promise, misfit));
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void Keep(Lead lead)
        {
            if (Count == _leads.Length && Rank(lead) >= Rank(_leads[^1]))
                return;
            var place = Math.Min(Count, _leads.Length - 1);
            Count = place + 1;
            for (; place > 0 && Rank(_leads[place - 1]) > Rank(lead); place--)
                _leads[place] = _leads[place - 1];
            _leads[place] = lead;
        }
    }
}
