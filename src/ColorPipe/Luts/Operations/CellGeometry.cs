namespace ColorPipe;

/// <summary>The tetrahedra and triangles of a table's cells.</summary>
internal static class CellGeometry
{
    // The squared sine below which two edges are parallel, to a float's precision.
    private const double Parallel = 1e-12;

    /// <summary>The weights that make <paramref name="target"/> of three directions; not finite where these are flat.</summary>
    public static Vector3D Solve(Vector3D a, Vector3D b, Vector3D c, Vector3D target)
    {
        var (bc, at) = (b.Cross(c), a.Cross(target));
        return new Vector3D(target.Dot(bc), c.Dot(at), -b.Dot(at)) * (1 / a.Dot(bc));
    }

    /// <summary>The weights of two edges from the origin that give their triangle's nearest point to a target.</summary>
    public static (double U, double V) NearestInTriangle(Vector3D a, Vector3D b, Vector3D target)
    {
        var (aa, ab, bb, at, bt) = (a.Dot(a), a.Dot(b), b.Dot(b), a.Dot(target), b.Dot(target));
        var area = aa * bb - ab * ab;
        var (u, v) = ((bb * at - ab * bt) / area, (aa * bt - ab * at) / area);
        if (area > Parallel * aa * bb && u >= 0 && v >= 0 && u + v <= 1)
            return (u, v);
        var (onA, onB, across) = (Along(at, aa), Along(bt, bb), Along(bt - at - ab + aa, aa - 2 * ab + bb));
        var (missA, missB, missAcross) = (Miss(onA, 0), Miss(0, onB), Miss(1 - across, across));
        return missA <= missB && missA <= missAcross ? (onA, 0) : missB <= missAcross ? (0, onB) : (1 - across, across);

        static double Along(double projection, double length) => length > 0 ? Math.Clamp(projection / length, 0, 1) : 0;

        double Miss(double s, double t) => (a * s + b * t - target).LengthSquared;
    }
}
