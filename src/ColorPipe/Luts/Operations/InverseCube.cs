using System.Numerics;

namespace ColorPipe;

/// <summary>
/// The inverse of a 3D table. A tetrahedral table is linear within each tetrahedron, so finding the one that holds a colour
/// inverts it exactly. A colour that the table never gives is first moved to the nearest on the image of the cube's surface.
/// </summary>
internal sealed class InverseCube : LutOperation, ITableInverse
{
    // The squared share of a box below which a volume is only the rounding of its entries.
    private const double Flat = 1e-10;

    // Newton's method doubles its digits at each step, so a dozen reach a miss of 1e-11. A step is halved down to a hundredth,
    // and slopes are taken over a nudge of about the root of a double's precision.
    private const double SquaredMissAtEnd = 1e-22, LeastShare = 0.01, Nudge = 1e-7;
    private const int MostSteps = 12;

    // A colour on a shared face may be a rounding error outside both of its tetrahedra.
    private const double Slack = 1e-7;

    private readonly Table3D _table;
    private readonly Table3D _overUnit;
    private readonly double _farthest;
    private readonly CellTree _cells;
    private readonly (CellTree Tree, int Across, int Down)[] _faces;

    /// <summary>The node steps of a cell's six tetrahedra: each order of the three axes.</summary>
    private readonly (int First, int Second, int Third)[] _walks;

    private InverseCube(Table3D table)
    {
        var (last, r, g, b) = (table.Size - 1, 1, table.Size, table.Size * table.Size);
        _table = table;
        _overUnit = table.Over(Domain.Unit);
        _walks = [(r, g, b), (g, b, r), (b, r, g), (r, b, g), (g, r, b), (b, g, r)];
        _cells = new(table, (0, 0, 0), (last, last, last));
        _faces =
        [
            .. new[] { 0, last }.SelectMany(side => new (CellTree, int, int)[]
            {
                (new(table, (side, 0, 0), (side, last, last)), g, b),
                (new(table, (0, side, 0), (last, side, last)), r, b),
                (new(table, (0, 0, side), (last, last, side)), r, g),
            }),
        ];
        var (min, max) = Entries.Span(table.Values);
        Reach = Domain.Covering(min, max);

        // From much further off, rounding would make all of the surface seem equally near.
        _farthest = 16 * Math.Max(1.0, Math.Max(-min, max));
        AmbiguousShare = MeasureAmbiguity();
    }

    public double AmbiguousShare { get; }

    public override Domain? Reach { get; }

    /// <summary>The inverse, or null where the table's outputs fill no volume.</summary>
    public static InverseCube? Of(Table3D table) => new InverseCube(table) is { AmbiguousShare: < 1 } inverse ? inverse : null;

    public override Rgb Apply(Rgb input, Interpolation interpolation)
    {
        var target = new Vector3D(Finite(input.R), Finite(input.G), Finite(input.B));
        var place = Locate(target);
        if (place is null)
        {
            var nearest = new Nearest(this, target);
            foreach (var (tree, across, down) in _faces)
            {
                (nearest.Across, nearest.Down) = (across, down);
                tree.Search(Single(target), ref nearest);
            }

            // Where the table clips, the same colour is also given further in, and that input joins its neighbours smoothly.
            place = Locate(nearest.Colour) ?? nearest.Place;
        }

        var isTrilinear = _table.AlwaysTrilinear || interpolation == Interpolation.Trilinear;
        return _table.Domain.At((isTrilinear ? RefineTrilinear(place.Value, target) : place.Value).AsRgb().Clamp());
    }

    public override LutStep Describe() => new("inverse");

    public override LutOperation Invert() => _table;

    private static Vector3 Single(Vector3D point) => new((float)point.X, (float)point.Y, (float)point.Z);

    private double Finite(double value) => double.IsNaN(value) ? 0 : Math.Clamp(value, -_farthest, _farthest);

    private Vector3D Node(int node) => new(_table.Values[3 * node], _table.Values[3 * node + 1], _table.Values[3 * node + 2]);

    private Vector3D Place(int node) => CubeLattice.Place(node, _table.Size);

    private (Vector3D A, Vector3D B, Vector3D C) Edges(int node, (int First, int Second, int Third) walk)
    {
        var (one, two) = (Node(node + walk.First), Node(node + walk.First + walk.Second));
        return (one - Node(node), two - one, Node(node + walk.First + walk.Second + walk.Third) - two);
    }

    /// <summary>The volume that three edges span; 0 where it is no more than the rounding of the entries.</summary>
    private static double Volume(Vector3D a, Vector3D b, Vector3D c)
    {
        var volume = a.Dot(b.Cross(c));
        return volume * volume > Flat * a.LengthSquared * b.LengthSquared * c.LengthSquared ? volume : 0;
    }

    private Vector3D? Locate(Vector3D target)
    {
        var inside = new Inside(this, target);
        _cells.Search(Single(target), ref inside);
        return inside.Place;
    }

    /// <summary>Newton's method, from the tetrahedral answer.</summary>
    private Vector3D RefineTrilinear(Vector3D place, Vector3D target)
    {
        for (var step = 0; step < MostSteps && Miss(place) is { LengthSquared: > SquaredMissAtEnd } miss; step++)
        {
            var move = CellGeometry.Solve(Slope(new(1, 0, 0)), Slope(new(0, 1, 0)), Slope(new(0, 0, 1)), miss);
            var next = place;
            for (var share = 1.0; share > LeastShare && !(Miss(next).LengthSquared < miss.LengthSquared); share /= 2)
                next = (place - move * share).AsRgb().Clamp();
            if (!(Miss(next).LengthSquared < miss.LengthSquared))
                break;
            place = next;
        }

        return place;

        Vector3D Miss(Vector3D at) => (Vector3D)_overUnit.Apply(at.AsRgb(), Interpolation.Trilinear) - target;

        Vector3D Slope(Vector3D axis)
        {
            var nudge = place.Dot(axis) < 0.5 ? Nudge : -Nudge;
            return (Miss(place + axis * nudge) - Miss(place)) * (1 / nudge);
        }
    }

    /// <summary>The share of tetrahedra that are flat, or turned inside out against the rest.</summary>
    private double MeasureAmbiguity()
    {
        var cells = _table.Size - 1;
        var upright = 0;
        var mirrored = 0;
        for (var cell = 0; cell < cells * cells * cells; cell++)
        {
            var node = cell % cells + _table.Size * (cell / cells % cells + _table.Size * (cell / (cells * cells)));
            for (var walk = 0; walk < _walks.Length; walk++)
            {
                var (a, b, c) = Edges(node, _walks[walk]);
                var volume = walk < 3 ? Volume(a, b, c) : -Volume(a, b, c);
                upright += volume > 0 ? 1 : 0;
                mirrored += volume < 0 ? 1 : 0;
            }
        }

        return 1 - Math.Max(upright, mirrored) / (6.0 * cells * cells * cells);
    }

    private struct Inside(InverseCube cube, Vector3D target) : CellTree.ISearch
    {
        public Vector3D? Place { get; private set; }

        public readonly double Limit => Place is null ? Slack * Slack : -1;

        public void Visit(int firstNode)
        {
            foreach (var walk in cube._walks)
            {
                var (a, b, c) = cube.Edges(firstNode, walk);
                var (x, y, z) = CellGeometry.Solve(a, b, c, target - cube.Node(firstNode));
                if (x <= 1 + Slack && y <= x + Slack && z <= y + Slack && z >= -Slack && Volume(a, b, c) != 0)
                {
                    Place = cube.Place(firstNode)
                        + cube.Place(walk.First) * x + cube.Place(walk.Second) * y + cube.Place(walk.Third) * z;
                    return;
                }
            }
        }
    }

    private struct Nearest(InverseCube cube, Vector3D target) : CellTree.ISearch
    {
        public int Across { get; set; }

        public int Down { get; set; }

        public Vector3D Colour { get; private set; }

        public Vector3D Place { get; private set; }

        public double Limit { get; private set; } = double.PositiveInfinity;

        public void Visit(int firstNode)
        {
            var (origin, diagonal) = (cube.Node(firstNode), cube.Node(firstNode + Across + Down));
            foreach (var side in (ReadOnlySpan<int>)[Across, Down])
            {
                var (a, b) = (cube.Node(firstNode + side) - origin, diagonal - origin);
                var (u, v) = CellGeometry.NearestInTriangle(a, b, target - origin);
                var colour = origin + a * u + b * v;
                if ((colour - target).LengthSquared is var distance && distance < Limit)
                {
                    Limit = distance;
                    Colour = colour;
                    Place = cube.Place(firstNode) + cube.Place(side) * u + cube.Place(Across + Down) * v;
                }
            }
        }
    }
}
