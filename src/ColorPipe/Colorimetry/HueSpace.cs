using System.Runtime.CompilerServices;

namespace ColorPipe;

/// <summary>
/// The space in which gamut mapping keeps hue: ICtCp as ΔE ITP weighs it, with a fourth root in place of PQ, which it follows at
/// cinema and video levels. Hue then does not depend on luminance. In L*a*b*, a blue that keeps its hue angle turns purple.
/// </summary>
internal sealed class HueSpace
{
    // Added to each cone response, so that the slope at black is finite: a 10,000th of white.
    private const double Toe = 1e-4, ToeRoot = 0.1, ToeSlope = 0.25 * ToeRoot / Toe;

    private readonly Matrix3 _toCones, _fromCones, _toOpponents, _fromOpponents;

    /// <param name="white">The light that is neutral, at an intensity of 100.</param>
    public HueSpace(Xyz white)
    {
        _toCones = Matrix3.Diagonal(Vector3D.All(1) / (ICtCp.XyzToLms * white)) * ICtCp.XyzToLms;
        _fromCones = _toCones.Inverse();
        _toOpponents = Matrix3.Diagonal(new(100, 50, 100)) * ICtCp.Opponents;
        _fromOpponents = _toOpponents.Inverse();
    }

    /// <summary>Intensity, and the two opponent signals.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Vector3D FromXyz(Xyz light)
    {
        var cones = _toCones * light;
        return _toOpponents * new Vector3D(Root(cones.X), Root(cones.Y), Root(cones.Z));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Xyz ToXyz(Vector3D colour)
    {
        var roots = _fromOpponents * colour;
        return (_fromCones * new Vector3D(Cone(roots.X), Cone(roots.Y), Cone(roots.Z))).AsXyz();
    }

    /// <summary>How far a light lies off the plane of another's hue, and how that changes with its XYZ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Offset, Vector3D Gradient) OffHueOf(Xyz other, Xyz light)
    {
        var (_, first, second) = FromXyz(other);
        var across = _toOpponents.Combine(new(0, -second, first));
        var cones = _toCones * light;
        var roots = new Vector3D(Root(cones.X), Root(cones.Y), Root(cones.Z));
        return (across.Dot(roots), _toCones.Combine(across * new Vector3D(Slope(roots.X), Slope(roots.Y), Slope(roots.Z))));
    }

    private static double Slope(double root) => root > ToeRoot ? 0.25 / (root * root * root) : ToeSlope;

    private static double Root(double cone) => cone > 0 ? Math.Sqrt(Math.Sqrt(cone + Toe)) : ToeRoot + cone * ToeSlope;

    private static double Cone(double root) => root > ToeRoot ? root * root * root * root - Toe : (root - ToeRoot) / ToeSlope;
}
