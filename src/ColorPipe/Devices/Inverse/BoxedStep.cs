using System.Runtime.CompilerServices;

namespace ColorPipe;

/// <summary>Least squares in three unknowns that must stay within 0 to 1.</summary>
internal static class BoxedStep
{
    /// <summary>The point of the unit cube that makes |slopes · (point − from) − miss| least, by active sets.</summary>
    /// <param name="slopes">How the miss changes with each unknown.</param>
    /// <param name="miss">What is wanted less what <paramref name="from"/> gives.</param>
    /// <param name="from">A point in the cube.</param>
    /// <param name="damping">Added to the diagonal of the normal equations.</param>
    public static Vector3D Take(in Matrix3 slopes, Vector3D miss, Vector3D from, double damping = 1e-12) =>
        Solve(slopes.Transpose() * slopes + Matrix3.Diagonal(Vector3D.All(damping)), slopes.Combine(miss), from);

    /// <summary>The same from the normal equations, normal · step = pull.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Vector3D Solve(in Matrix3 normal, Vector3D pull, Vector3D from)
    {
        // −1 or 1 where an unknown is held at 0 or at 1.
        Span<int> held = [0, 0, 0];
        for (var i = 0; i < 3; i++)
            held[i] = from[i] <= 0 && pull[i] < 0 ? -1 : from[i] >= 1 && pull[i] > 0 ? 1 : 0;
        Vector3D step = default;
        for (var round = 0; round < 12; round++)
        {
            var equations = new Matrix3(
                held[0] == 0 ? normal.Row0 : new(1, 0, 0),
                held[1] == 0 ? normal.Row1 : new(0, 1, 0),
                held[2] == 0 ? normal.Row2 : new(0, 0, 1));
            var sides = new Vector3D(Side(held[0], pull.X, from.X), Side(held[1], pull.Y, from.Y), Side(held[2], pull.Z, from.Z));
            step = equations.Inverse() * sides;
            var (point, left) = (from + step, pull - normal * step);

            // Changing only the first unknown at fault cannot cycle (Murty's rule).
            var fault = 0;
            while (fault < 3 && (held[fault] == 0 ? point[fault] is >= 0 and <= 1 : held[fault] * left[fault] >= 0))
                fault++;
            if (fault == 3)
                break;
            held[fault] = held[fault] != 0 ? 0 : point[fault] < 0 ? -1 : 1;
        }

        var end = from + step;
        return new Rgb(Side(held[0], end.X, 0), Side(held[1], end.Y, 0), Side(held[2], end.Z, 0)).Clamp();
    }

    private static double Side(int held, double free, double from) => held == 0 ? free : held < 0 ? -from : 1 - from;
}
