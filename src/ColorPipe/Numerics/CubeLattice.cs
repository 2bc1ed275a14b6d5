using System.Runtime.CompilerServices;

namespace ColorPipe;

/// <summary>Evenly spaced nodes through the unit cube, numbered with red running fastest.</summary>
/// <param name="Size">Nodes along each axis.</param>
internal readonly record struct CubeLattice(int Size)
{
    public int Count => Size * Size * Size;

    /// <summary>From a node to the next along the grey axis, and so from a cell's first corner to its last.</summary>
    public int GreyStride => 1 + Size + Size * Size;

    /// <summary>Where a node sits in the unit cube.</summary>
    public static Rgb Place(int node, int size) =>
        new(node % size / (size - 1.0), node / size % size / (size - 1.0), node / (size * size) / (size - 1.0));

    /// <summary>The centre of the cell that starts at a node.</summary>
    public Vector3D CentreFrom(int origin) => (Indices(origin) + Vector3D.All(0.5)) * (1.0 / (Size - 1));

    /// <summary>The node at which a cell starts. Cells are numbered as nodes are.</summary>
    public int OriginOf(int cell)
    {
        var cells = Size - 1;
        return Node(cell % cells, cell / cells % cells, cell / (cells * cells));
    }

    /// <summary>Fills in the origins of the cells that have a node for a corner. Returns how many there are, up to 8.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int CellsRound(int node, Span<int> origins)
    {
        var (red, green, blue) = (Index(node, 0), Index(node, 1), Index(node, 2));
        var cells = Size - 1;
        bool Starts(int index) => (uint)index < cells;
        var count = 0;
        for (var corner = 0; corner < 8; corner++)
        {
            if (Starts(red - (corner & 1)) && Starts(green - (corner >> 1 & 1)) && Starts(blue - (corner >> 2)))
                origins[count++] = node - CornerOffset(corner);
        }

        return count;
    }

    public Vector3D Indices(int node) => new(Index(node, 0), Index(node, 1), Index(node, 2));

    public int Node(int red, int green, int blue) => (blue * Size + green) * Size + red;

    public int Stride(int axis) => axis == 0 ? 1 : axis == 1 ? Size : Size * Size;

    public int Index(int node, int axis) => node / Stride(axis) % Size;

    /// <summary>From a cell's first corner to one of its eight, whose bits are red, green and blue.</summary>
    public int CornerOffset(int corner) => Node(corner & 1, corner >> 1 & 1, corner >> 2);

    /// <summary>The tetrahedral interpolation of a value at each node.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Vector3D Read(Vector3D[] values, Rgb place)
    {
        Span<int> nodes = [0, 0, 0, 0];
        Span<double> weights = [0, 0, 0, 0];
        WeighTetrahedral(place, nodes, weights);
        return values[nodes[0]] * weights[0] + values[nodes[1]] * weights[1] + values[nodes[2]] * weights[2]
            + values[nodes[3]] * weights[3];
    }

    /// <summary>The four nodes that make up a place, and their weights. Returns 4.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int WeighTetrahedral(Rgb place, Span<int> nodes, Span<double> weights)
    {
        var (r, g, b) = (Along(place.R, 1), Along(place.G, Size), Along(place.B, Size * Size));
        var origin = r.Offset + g.Offset + b.Offset;

        // The tetrahedron is the walk from the cell's origin along the axes in order of falling fraction.
        if (r.Fraction < g.Fraction)
            (r, g) = (g, r);
        if (g.Fraction < b.Fraction)
            (g, b) = (b, g);
        if (r.Fraction < g.Fraction)
            (r, g) = (g, r);
        (nodes[0], weights[0]) = (origin, 1 - r.Fraction);
        (nodes[1], weights[1]) = (nodes[0] + r.Stride, r.Fraction - g.Fraction);
        (nodes[2], weights[2]) = (nodes[1] + g.Stride, g.Fraction - b.Fraction);
        (nodes[3], weights[3]) = (nodes[2] + b.Stride, b.Fraction);
        return 4;
    }

    /// <summary>The eight nodes that make up a place, and their weights. Returns 8.</summary>
    public int WeighTrilinear(Rgb place, Span<int> nodes, Span<double> weights)
    {
        static double Share(double fraction, int side) => side == 1 ? fraction : 1 - fraction;
        var (r, g, b) = (Along(place.R, 1), Along(place.G, Size), Along(place.B, Size * Size));
        for (var corner = 0; corner < 8; corner++)
        {
            nodes[corner] = r.Offset + g.Offset + b.Offset + CornerOffset(corner);
            weights[corner] = Share(r.Fraction, corner & 1) * Share(g.Fraction, corner >> 1 & 1) * Share(b.Fraction, corner >> 2);
        }

        return 8;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int Offset, int Stride, double Fraction) Along(double place, int stride)
    {
        var position = place * (Size - 1);
        var cell = Math.Min((int)position, Size - 2);
        return (cell * stride, stride, position - cell);
    }
}
