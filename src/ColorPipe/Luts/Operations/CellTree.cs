using System.Numerics;

namespace ColorPipe;

/// <summary>Nested boxes round the outputs of a lattice's cells, so that a search visits only the cells near a colour.</summary>
internal sealed class CellTree
{
    // It covers the single precision of the boxes.
    private const double Margin = 0.999999;

    private readonly Vector3[] _min;
    private readonly Vector3[] _max;
    private readonly int[] _firstNodes;
    private readonly int _size;

    /// <summary>A tree over a block of nodes, which may be flat in one direction: the whole lattice, or one face.</summary>
    public CellTree(Table3D table, (int R, int G, int B) low, (int R, int G, int B) high)
    {
        var cells = Math.Max(high.R - low.R, 1) * Math.Max(high.G - low.G, 1) * Math.Max(high.B - low.B, 1);
        (_min, _max, _firstNodes, _size) =
            (new Vector3[2 * cells - 1], new Vector3[2 * cells - 1], new int[2 * cells - 1], table.Size);
        Build(table.Values, 0, low, high);
    }

    internal interface ISearch
    {
        /// <summary>The squared distance beyond which no cell is of interest; negative once the search is over.</summary>
        double Limit { get; }

        void Visit(int firstNode);
    }

    /// <summary>Visits the cells within the search's limit: the nearer box first, and of equals the lower.</summary>
    public void Search<T>(Vector3 target, ref T search, int box = 0)
        where T : struct, ISearch
    {
        if (!(Margin * Distance(box, target) <= search.Limit))
            return;
        if (_firstNodes[box] >= 0)
        {
            search.Visit(_firstNodes[box]);
            return;
        }

        var (near, far) = (box + 1, -_firstNodes[box]);
        if (Distance(far, target) < Distance(near, target))
            (near, far) = (far, near);
        Search(target, ref search, near);
        Search(target, ref search, far);
    }

    private float Distance(int box, Vector3 target) =>
        (Vector3.MinNative(Vector3.MaxNative(target, _min[box]), _max[box]) - target).LengthSquared();

    /// <summary>Fills a box and those within it, and returns the next free one. A parent holds minus its second child.</summary>
    private int Build(ReadOnlySpan<float> values, int box, (int R, int G, int B) low, (int R, int G, int B) high)
    {
        var (r, g, b) = (high.R - low.R, high.G - low.G, high.B - low.B);
        var longest = Math.Max(r, Math.Max(g, b));
        if (longest == 1)
        {
            _firstNodes[box] = low.R + _size * (low.G + _size * low.B);
            _min[box] = _max[box] = new(values[(3 * _firstNodes[box])..]);
            for (var corner = 1; corner < 8; corner++)
            {
                var node = _firstNodes[box] + (corner & r) + _size * ((corner >> 1 & g) + _size * (corner >> 2 & b));
                var value = new Vector3(values[(3 * node)..]);
                (_min[box], _max[box]) = (Vector3.MinNative(_min[box], value), Vector3.MaxNative(_max[box], value));
            }

            return box + 1;
        }

        var (lowEnd, highStart) = longest == r ? (high with { R = low.R + r / 2 }, low with { R = low.R + r / 2 })
            : longest == g ? (high with { G = low.G + g / 2 }, low with { G = low.G + g / 2 })
            : (high with { B = low.B + b / 2 }, low with { B = low.B + b / 2 });
        var second = Build(values, box + 1, low, lowEnd);
        var next = Build(values, second, highStart, high);
        (_min[box], _max[box]) = (Vector3.Min(_min[box + 1], _min[second]), Vector3.Max(_max[box + 1], _max[second]));
        _firstNodes[box] = -second;
        return next;
    }
}
