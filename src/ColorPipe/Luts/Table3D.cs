using System.Runtime.CompilerServices;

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

    /// <summary>The nodes that make up a place in the unit cube, and their weights. Returns how many: 4 or 8.</summary>
    public static int Weigh(Rgb place, int size, Interpolation interpolation, Span<int> nodes, Span<double> weights) =>
        interpolation == Interpolation.Trilinear
            ? new CubeLattice(size).WeighTrilinear(place, nodes, weights)
            : new CubeLattice(size).WeighTetrahedral(place, nodes, weights);

    public Table3D Over(Domain other) => new(size, values, other) { AlwaysTrilinear = AlwaysTrilinear };

    /// <summary>The table as a format holds it that cannot name an interpolation.</summary>
    public Table3D Plain() => AlwaysTrilinear ? new(size, values, domain) : this;

    public override LutOperation? Invert() => InverseCube.Of(this);

    public override LutStep Describe() => LutStep.OfTable("3d", size, domain, values);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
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
}
