using System.Runtime.CompilerServices;

namespace ColorPipe;

/// <summary>Ottosson's Oklab, in which lines of constant hue are straight even in the blues. Scaled to 100 at a luminance of 1.</summary>
internal static class Oklab
{
    // Added to each cone response, so that the slope at black is finite. It is a 10,000th of white.
    private const double Toe = 1e-4;
    private static readonly double ToeRoot = Math.Cbrt(Toe);

    private static readonly Matrix3 Cones = new(
        new(0.8189330101, 0.3618667424, -0.1288597137),
        new(0.0329845436, 0.9293118715, 0.0361456387),
        new(0.0482003018, 0.2643662691, 0.6338517070));

    private static readonly Matrix3 Opponents = new Matrix3(
        new(0.2104542553, 0.7936177850, -0.0040720468),
        new(1.9779984951, -2.4285922050, 0.4505937099),
        new(0.0259040371, 0.7827717662, -0.8086757660)) * 100;

    private static readonly Matrix3 FromOpponents = Opponents.Inverse();

    /// <summary>XYZ to cone responses that are all 1 at a white.</summary>
    public static Matrix3 ConesUnder(Xyz white) => Matrix3.Diagonal(Vector3D.All(1) / (Cones * white)) * Cones;

    public static Vector3D FromCones(Vector3D cones) => FromCones(cones, out _);

    /// <summary>The colour, and how it changes with the cone responses.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Vector3D FromCones(Vector3D cones, out Matrix3 slopes)
    {
        var roots = new Vector3D(Root(cones.X), Root(cones.Y), Root(cones.Z));
        var held = new Vector3D(Math.Max(roots.X, ToeRoot), Math.Max(roots.Y, ToeRoot), Math.Max(roots.Z, ToeRoot));
        var slope = Vector3D.All(1.0 / 3) / (held * held);
        slopes = new(Opponents.Row0 * slope, Opponents.Row1 * slope, Opponents.Row2 * slope);
        return Opponents * roots;
    }

    public static Vector3D ToCones(Vector3D colour) => (FromOpponents * colour)
        .Map(static root => root > ToeRoot ? root * root * root - Toe : (root - ToeRoot) * 3 * ToeRoot * ToeRoot);

    private static double Root(double cone) => cone > 0 ? Math.Cbrt(cone + Toe) : ToeRoot + cone / (3 * ToeRoot * ToeRoot);
}
