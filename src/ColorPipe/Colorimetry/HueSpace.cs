using System.Runtime.CompilerServices;

namespace ColorPipe;

/// <summary>
/// The space of gamut mapping: ICtCp as ΔE ITP weighs it, with a fourth root in place of PQ, which it follows at cinema
/// and video levels. Hue then does not depend on luminance, and white has an intensity of 100. In Oklab and IPT, ramps
/// mapped into BT.709 are several times as steep near its blue.
/// </summary>
internal static class HueSpace
{
    // Added to each cone response, so that the slope at black is finite: a 10,000th of white.
    private const double Toe = 1e-4, ToeRoot = 0.1, ToeSlope = 0.25 * ToeRoot / Toe;

    private static readonly Matrix3 Opponents = Matrix3.Diagonal(new(100, 50, 100)) * ICtCp.Opponents;
    private static readonly Matrix3 FromOpponents = Opponents.Inverse();

    /// <summary>XYZ to cone responses that are all 1 at a white.</summary>
    public static Matrix3 ConesUnder(Xyz white) => Matrix3.Diagonal(Vector3D.All(1) / (ICtCp.XyzToLms * white)) * ICtCp.XyzToLms;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Vector3D FromCones(Vector3D cones) => Opponents * new Vector3D(Root(cones.X), Root(cones.Y), Root(cones.Z));

    /// <summary>How the colour changes with the cone responses.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Matrix3 Slopes(Vector3D cones)
    {
        var slope = new Vector3D(Slope(Root(cones.X)), Slope(Root(cones.Y)), Slope(Root(cones.Z)));
        return new(Opponents.Row0 * slope, Opponents.Row1 * slope, Opponents.Row2 * slope);
    }

    public static Vector3D ToCones(Vector3D colour) =>
        (FromOpponents * colour)
            .Map(static root => root > ToeRoot ? root * root * root * root - Toe : (root - ToeRoot) / ToeSlope);

    private static double Root(double cone) => cone > 0 ? Math.Sqrt(Math.Sqrt(cone + Toe)) : ToeRoot + cone * ToeSlope;

    private static double Slope(double root) => root > ToeRoot ? 0.25 / (root * root * root) : ToeSlope;
}
