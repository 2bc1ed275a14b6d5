namespace ColorPipe;

/// <summary>A point or a direction, for the geometry of a table's cells.</summary>
internal readonly record struct Point3(double X, double Y, double Z)
{
    public double LengthSquared => Dot(this);

    public static Point3 Of(Rgb colour) => new(colour.R, colour.G, colour.B);

    public static Point3 operator +(Point3 a, Point3 b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static Point3 operator -(Point3 a, Point3 b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public static Point3 operator *(double k, Point3 a) => new(k * a.X, k * a.Y, k * a.Z);

    /// <summary>The weights that make <paramref name="target"/> of three directions; not finite where these are flat.</summary>
    public static Point3 Solve(Point3 a, Point3 b, Point3 c, Point3 target)
    {
        var (bc, at) = (b.Cross(c), a.Cross(target));
        return 1 / a.Dot(bc) * new Point3(target.Dot(bc), c.Dot(at), -b.Dot(at));
    }

    /// <summary>The weights of two edges from the origin that give their triangle's nearest point to a target.</summary>
    public static (double U, double V) NearestInTriangle(Point3 a, Point3 b, Point3 target)
    {
        var (aa, ab, bb, at, bt) = (a.Dot(a), a.Dot(b), b.Dot(b), a.Dot(target), b.Dot(target));
        var area = aa * bb - ab * ab;
        var (u, v) = ((bb * at - ab * bt) / area, (aa * bt - ab * at) / area);
        if (area > 1e-12 * aa * bb && u >= 0 && v >= 0 && u + v <= 1)
            return (u, v);
        var (onA, onB, across) = (Along(at, aa), Along(bt, bb), Along(bt - at - ab + aa, aa - 2 * ab + bb));
        var (missA, missB, missAcross) = (Miss(onA, 0), Miss(0, onB), Miss(1 - across, across));
        return missA <= missB && missA <= missAcross ? (onA, 0) : missB <= missAcross ? (0, onB) : (1 - across, across);

        static double Along(double projection, double length) => length > 0 ? Math.Clamp(projection / length, 0, 1) : 0;

        double Miss(double s, double t) => (s * a + t * b - target).LengthSquared;
    }

    public double Dot(Point3 other) => X * other.X + Y * other.Y + Z * other.Z;

    public Point3 Cross(Point3 other) => new(Y * other.Z - Z * other.Y, Z * other.X - X * other.Z, X * other.Y - Y * other.X);

    public Rgb ToRgb() => new(X, Y, Z);
}
