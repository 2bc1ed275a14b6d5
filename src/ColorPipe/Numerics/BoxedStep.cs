using System.Runtime.CompilerServices;

namespace ColorPipe;

/// <summary>Least squares in three unknowns, each between two bounds.</summary>
internal static class BoxedStep
{
    // A share of each unknown's own curvature. It leaves an unknown that does nothing where it is.
    private const double Ridge = 1e-11;

    // Murty's rule visits each of the 27 ways to hold three unknowns at most once, and in practice a few.
    private const int MostRounds = 12;

    /// <summary>The step within its bounds with the least |jacobian · step − miss|² + |tether ∘ (strayed + step)|².</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Vector3D Take(
        in Matrix3 jacobian, Vector3D miss, Vector3D low, Vector3D high, Vector3D tether = default, Vector3D strayed = default)
    {
        var (first, second, third) = jacobian.Transpose();
        var (xy, xz, yz) = (first.Dot(second), first.Dot(third), second.Dot(third));
        var stiffness = tether * tether;
        var diagonal = new Vector3D(first.LengthSquared, second.LengthSquared, third.LengthSquared) * (1 + Ridge)
            + Vector3D.All(Ridge) + stiffness;
        var normal = new Matrix3(new(diagonal.X, xy, xz), new(xy, diagonal.Y, yz), new(xz, yz, diagonal.Z));
        return Solve(normal, jacobian.Combine(miss) - stiffness * strayed, low, high);
    }

    /// <summary>The same from the normal equations, normal · step = gradient, by active sets.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Vector3D Solve(in Matrix3 normal, Vector3D gradient, Vector3D low, Vector3D high)
    {
        var (x, y, z) = (new Unknown(low.X, high.X, gradient.X), new Unknown(low.Y, high.Y, gradient.Y),
            new Unknown(low.Z, high.Z, gradient.Z));
        Vector3D step = default;
        for (var round = 0; round < MostRounds; round++)
        {
            var first = x.IsFree ? normal.Row0 : new(1, 0, 0);
            var second = y.IsFree ? normal.Row1 : new(0, 1, 0);
            var third = z.IsFree ? normal.Row2 : new(0, 0, 1);

            // Cramer's rule.
            var across = second.Cross(third);
            step = (across * x.Side + third.Cross(first) * y.Side + first.Cross(second) * z.Side) * (1 / first.Dot(across));
            var left = gradient - normal * step;

            // Changing only the first unknown at fault cannot cycle (Murty's rule).
            if (x.Accept(step.X, left.X) && y.Accept(step.Y, left.Y) && z.Accept(step.Z, left.Z))
                break;
        }

        return new(x.Held(step.X), y.Held(step.Y), z.Held(step.Z));
    }

    private struct Unknown(double low, double high, double gradient)
    {
        // −1 or 1 where it is held at its low or its high bound.
        private int _held = low >= 0 && gradient < 0 ? -1 : high <= 0 && gradient > 0 ? 1 : 0;

        public readonly bool IsFree => _held == 0;

        /// <summary>The right-hand side of its equation.</summary>
        public readonly double Side => _held == 0 ? gradient : _held < 0 ? low : high;

        /// <summary>True where a step suits it. Otherwise it takes hold of the bound that was passed, or lets go.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Accept(double step, double gradientLeft)
        {
            if (IsFree ? step >= low && step <= high : _held * gradientLeft >= 0)
                return true;
            _held = !IsFree ? 0 : step < low ? -1 : 1;
            return false;
        }

        public readonly double Held(double step) => !IsFree ? Side : step > low ? step < high ? step : high : low;
    }
}
