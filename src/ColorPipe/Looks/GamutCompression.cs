using System.Runtime.CompilerServices;

namespace ColorPipe;

/// <summary>
/// Rolls chroma off toward the target's boundary: the clip, averaged over several scalings of chroma, which rounds its corner.
/// The move is worked out on a lattice and interpolated, so it is unbroken whatever the gamut's shape.
/// </summary>
internal sealed class GamutCompression
{
    // The roll-off spans about half of the chroma, which is several cells at this size.
    private static readonly CubeLattice Lattice = new(33);

    // The weights have a mean scaling of 1, so a colour whose every copy is inside the gamut does not move. The first
    // four round the knee, and the last three keep two fifths of the gradation for a quarter of the way beyond the boundary.
    private static readonly (double Scale, double Weight)[] Blur =
        [(1.25, 0.16), (1.19, 0.15), (1.14, 0.15), (1.09, 0.13), (0.80, 0.16), (0.75, 0.14), (0.667, 0.11)];

    private static readonly double MeanScale = Blur.Sum(copy => copy.Scale * copy.Weight);

    private readonly HueSpace _space;
    private readonly Vector3D[] _moves;

    private GamutCompression(HueSpace space, Vector3D[] moves)
    {
        _space = space;
        _moves = moves;
    }

    /// <param name="wanted">The colours to compress.</param>
    /// <param name="clip">Their map onto the target without compression.</param>
    /// <param name="parallel">How to run.</param>
    public static GamutCompression Build(WantedColours wanted, GamutMap clip, ParallelOptions parallel)
    {
        var space = new HueSpace(wanted.White);
        var moves = new Vector3D[Lattice.Count];
        Parallel.For(0, moves.Length, parallel, node =>
        {
            if (node % Lattice.GreyStride != 0)
                moves[node] = Move(CubeLattice.Place(node, Lattice.Size), wanted, clip, space);
        });
        return new(space, moves);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Xyz Apply(Rgb picture, Xyz wanted) =>
        Lattice.Read(_moves, picture) is { LengthSquared: > 0 } move ? _space.ToXyz(_space.FromXyz(wanted) + move) : wanted;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Vector3D Move(Rgb picture, WantedColours wanted, GamutMap clip, HueSpace space)
    {
        // In the hue space, where white is 100: a copy that the clip moves less than this is inside.
        const double Inside = 0.01;

        // Chroma is measured from the reference's own grey scale, so that its greys and its white stay as they are.
        var light = wanted.At(picture);
        var colour = space.FromXyz(light);
        var level = Math.Max((light.Y - wanted.Black.Y) / (wanted.White.Y - wanted.Black.Y), 0);
        var grey = space.FromXyz(wanted.Black + (wanted.White - wanted.Black) * level).With(0, colour.X);
        Vector3D move = default;
        foreach (var (scale, weight) in Blur)
        {
            var copy = Vector3D.Lerp(grey, colour, scale / MeanScale);
            var clipped = space.FromXyz(clip.Solve(picture, space.ToXyz(copy)).Solution.Light) - copy;

            // If this copy is inside, so are all the paler ones.
            if (clipped.Length < Inside)
                break;
            move += clipped * weight;
        }

        return move;
    }
}
