namespace ColorPipe;

/// <summary>A size³ lattice. Values are R, G, B for each node, with the red index running fastest.</summary>
internal sealed class Table3D(int size, float[] values, Domain domain) : LutOperation
{
    public const int MaxSize = 256;

    public int Size => size;

    public ReadOnlySpan<float> Values => values;

    public Domain Domain => domain;

    public override Domain? Reach => domain;

    /// <summary>True where the file demands trilinear interpolation, whichever the caller asks for.</summary>
    public bool AlwaysTrilinear { get; init; }

    /// <summary>Where a node sits in the unit cube.</summary>
    public static Rgb NodePlace(int node, int size) =>
        new(node % size / (size - 1.0), node / size % size / (size - 1.0), node / (size * size) / (size - 1.0));

    /// <summary>The nodes that make up a place in the unit cube, and their weights. Returns how many: 4 or 8.</summary>
    public static int Weigh(Rgb place, int size, Interpolation interpolation, Span<int> nodes, Span<double> weights)
    {
        var (r, g, b) = (Axis(place.R, size, 1), Axis(place.G, size, size), Axis(place.B, size, size * size));
        var origin = r.Offset + g.Offset + b.Offset;
        if (interpolation == Interpolation.Trilinear)
        {
            for (var corner = 0; corner < 8; corner++)
            {
                var (i, j, k) = (corner & 1, corner >> 1 & 1, corner >> 2);
                nodes[corner] = origin + i * r.Step + j * g.Step + k * b.Step;
                weights[corner] = Share(r.Fraction, i) * Share(g.Fraction, j) * Share(b.Fraction, k);
            }

            return 8;
        }

        // The tetrahedron is the walk from the cell's origin along the axes in order of falling fraction.
        if (r.Fraction < g.Fraction)
            (r, g) = (g, r);
        if (g.Fraction < b.Fraction)
            (g, b) = (b, g);
        if (r.Fraction < g.Fraction)
            (r, g) = (g, r);
        (nodes[0], weights[0]) = (origin, 1 - r.Fraction);
        (nodes[1], weights[1]) = (nodes[0] + r.Step, r.Fraction - g.Fraction);
        (nodes[2], weights[2]) = (nodes[1] + g.Step, g.Fraction - b.Fraction);
        (nodes[3], weights[3]) = (nodes[2] + b.Step, b.Fraction);
        return 4;
    }

    public Table3D Over(Domain other) => new(size, values, other) { AlwaysTrilinear = AlwaysTrilinear };

    /// <summary>The table as a format holds it that cannot name an interpolation.</summary>
    public Table3D Plain() => AlwaysTrilinear ? new(size, values, domain) : this;

    public override LutOperation? Invert() => InverseCube.Of(this);

    public override LutStep Describe() => LutStep.OfTable("3d", size, domain, values);

    public override Rgb Apply(Rgb input, Interpolation interpolation)
    {
        Span<int> nodes = stackalloc int[8];
        Span<double> weights = stackalloc double[8];
        var method = AlwaysTrilinear ? Interpolation.Trilinear : interpolation;
        var count = Weigh(domain.Normalise(input), size, method, nodes, weights);
        double red = 0, green = 0, blue = 0;
        for (var i = 0; i < count; i++)
        {
            red += weights[i] * values[3 * nodes[i]];
            green += weights[i] * values[3 * nodes[i] + 1];
            blue += weights[i] * values[3 * nodes[i] + 2];
        }

        return new(red, green, blue);
    }

    private static (int Offset, int Step, double Fraction) Axis(double place, int size, int step)
    {
        var position = place * (size - 1);
        var cell = Math.Min((int)position, size - 2);
        return (cell * step, step, position - cell);
    }

    private static double Share(double fraction, int side) => side == 1 ? fraction : 1 - fraction;
}
