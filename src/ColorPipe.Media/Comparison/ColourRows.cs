using System.Numerics;
using System.Runtime.CompilerServices;
using static ColorPipe.Media.VectorMath;
using static ColorPipe.TransferFunction;
using Floats = System.Numerics.Vector<float>;

namespace ColorPipe.Media;

/// <summary><see cref="Lab"/>, <see cref="ICtCp"/> and <see cref="DeltaE"/> for rows of pixels, in single precision.</summary>
internal static class ColourRows
{
    [MethodImpl(Hot)]
    public static void Multiply(Matrix3 matrix, FloatRows from, FloatRows to)
    {
        Span<Floats> x = from.Vectors(0), y = from.Vectors(1), z = from.Vectors(2);
        for (var channel = 0; channel < 3; channel++)
        {
            var (a, b, c) = ((float)matrix[channel].X, (float)matrix[channel].Y, (float)matrix[channel].Z);
            var row = to.Vectors(channel);
            for (var i = 0; i < row.Length; i++)
                row[i] = x[i] * a + y[i] * b + z[i] * c;
        }
    }

    /// <summary>From XYZ as shares of white's, which are overwritten, to row <paramref name="y"/> of L*a*b*.</summary>
    [MethodImpl(Hot)]
    public static void ToLab(FloatRows shares, FloatRows lab, int y)
    {
        const float Knee = 6f / 29;
        for (var channel = 0; channel < 3; channel++)
        {
            foreach (ref var share in shares.Vectors(channel))
            {
                share = Vector.ConditionalSelect(
                    Vector.GreaterThan(share, All(Knee * Knee * Knee)), Power(share, 1f / 3),
                        Mad(share, All(1 / (3 * Knee * Knee)), 4f / 29));
            }
        }

        Span<Floats> fx = shares.Vectors(0), fy = shares.Vectors(1), fz = shares.Vectors(2);
        Span<Floats> l = lab.Vectors(0, y), a = lab.Vectors(1, y), b = lab.Vectors(2, y);
        for (var i = 0; i < l.Length; i++)
        {
            l[i] = Mad(fy[i], All(116), -16);
            a[i] = (fx[i] - fy[i]) * 500;
            b[i] = (fy[i] - fz[i]) * 200;
        }
    }

    /// <summary>From light, in which 1 is 10,000 cd/m², to the PQ signal.</summary>
    [MethodImpl(Hot)]
    public static void ToPq(FloatRows light)
    {
        for (var channel = 0; channel < 3; channel++)
        {
            foreach (ref var value in light.Vectors(channel))
                value = Power(value, (float)PqM1);

            // The curve's ratio is near 1 and its power is 79, so the ratio itself would lose two digits.
            foreach (ref var value in light.Vectors(channel))
            {
                var z = (value - Floats.One) * (float)(1 - PqC1) / Mad(value, All((float)(PqC2 + PqC3)), (float)(1 + PqC1));
                value = Exp2(Log2Ratio(z) * (float)PqM2);
            }
        }
    }

    /// <summary>ΔE ITP between rows of PQ-coded cone responses.</summary>
    [MethodImpl(Hot)]
    public static void Itp(FloatRows reference, FloatRows test, Span<Floats> errors)
    {
        var (t, p) = (ICtCp.Opponents.Row1 * 0.5, ICtCp.Opponents.Row2);
        var (tl, tm, ts) = ((float)t.X, (float)t.Y, (float)t.Z);
        var (pl, pm, ps) = ((float)p.X, (float)p.Y, (float)p.Z);
        Span<Floats> l1 = reference.Vectors(0), m1 = reference.Vectors(1), s1 = reference.Vectors(2);
        Span<Floats> l2 = test.Vectors(0), m2 = test.Vectors(1), s2 = test.Vectors(2);
        for (var i = 0; i < errors.Length; i++)
        {
            Floats l = l2[i] - l1[i], m = m2[i] - m1[i], s = s2[i] - s1[i];
            Floats intensity = (l + m) * 0.5f, tritan = l * tl + m * tm + s * ts, protan = l * pl + m * pm + s * ps;
            errors[i] = Vector.SquareRoot(intensity * intensity + tritan * tritan + protan * protan) * 720;
        }
    }

    /// <summary>The mean of the three channels' squared differences.</summary>
    [MethodImpl(Hot)]
    public static void SquaredError(FloatRows reference, FloatRows test, Span<Floats> errors)
    {
        errors.Clear();
        for (var channel = 0; channel < 3; channel++)
        {
            Span<Floats> first = reference.Vectors(channel), second = test.Vectors(channel);
            for (var i = 0; i < errors.Length; i++)
                errors[i] += (second[i] - first[i]) * (second[i] - first[i]) * (1f / 3);
        }
    }

    /// <summary>
    /// CIEDE2000 on row <paramref name="y"/>. Hues are unit vectors, which spares the angles and their wrapping.
    /// </summary>
    [MethodImpl(Hot)]
    public static void Ciede2000(FloatRows reference, FloatRows test, int y, Span<Floats> errors)
    {
        Span<Floats> l1 = reference.Vectors(0, y), a1 = reference.Vectors(1, y), b1 = reference.Vectors(2, y);
        Span<Floats> l2 = test.Vectors(0, y), a2 = test.Vectors(1, y), b2 = test.Vectors(2, y);
        for (var i = 0; i < errors.Length; i++)
        {
            // The standard's G, a′ and C′, and each hue h′ as the unit vector (u, v).
            var meanChroma = (Length(a1[i], b1[i]) + Length(a2[i], b2[i])) * 0.5f;
            var onePlusG = Mad(ChromaWeight(meanChroma), All(-0.5f), 1.5f);
            Floats aPrime1 = a1[i] * onePlusG, aPrime2 = a2[i] * onePlusG;
            Floats c1 = Length(aPrime1, b1[i]), c2 = Length(aPrime2, b2[i]);
            Floats over1 = Floats.One / c1, over2 = Floats.One / c2;
            var chroma = (c1 + c2) * 0.5f;
            Floats u1 = aPrime1 * over1, v1 = b1[i] * over1;
            Floats u2 = aPrime2 * over2, v2 = b2[i] * over2;
            var turn = Vector.ConditionalSelect(Vector.LessThan(u1 * v2, v1 * u2), -Floats.One, Floats.One);

            // The hues' sum and their chord turned by a right angle both point at the mean hue, and never vanish together.
            Floats u = u1 + u2 + turn * (v2 - v1), v = v1 + v2 - turn * (u2 - u1);
            var over = Floats.One / Length(u, v);
            Floats cos = u * over, sin = v * over;

            var fromMidGrey = Mad(l1[i] + l2[i], All(0.5f), -50);
            var sl = Mad(fromMidGrey * fromMidGrey / Vector.SquareRoot(Mad(fromMidGrey, fromMidGrey, 20)), All(0.015f), 1);
            var sc = Mad(chroma, All(0.045f), 1);
            var sh = Mad(chroma * 0.015f, HueWeight(cos, sin), 1);
            var rt = ChromaWeight(chroma) * BlueRotation(cos, sin) * -2;

            // ΔL′, ΔC′ and ΔH′, each over its weight.
            var chordSquared = (u2 - u1) * (u2 - u1) + (v2 - v1) * (v2 - v1);
            var deltaL = (l2[i] - l1[i]) / sl;
            var deltaC = (c2 - c1) / sc;
            var deltaH = turn * Vector.SquareRoot(c1 * c2 * chordSquared) / sh;
            errors[i] = Vector.SquareRoot(deltaL * deltaL + deltaC * deltaC + deltaH * (deltaH + rt * deltaC));
        }
    }

    // Never 0, so that a grey has a hue of no length and not NaN.
    [MethodImpl(Inline)]
    private static Floats Length(Floats x, Floats y) => Vector.SquareRoot(Mad(x, x, 1e-20f) + y * y);

    /// <summary>√(C⁷ / (C⁷ + 25⁷)).</summary>
    [MethodImpl(Inline)]
    private static Floats ChromaWeight(Floats chroma)
    {
        // The floor keeps the power clear of subnormal numbers, which are slow.
        var share = AtLeast(chroma * (1f / 25), 1e-3f);
        var seventh = share * share * share * (share * share * share) * share;
        return Vector.SquareRoot(seventh / (seventh + Floats.One));
    }

    /// <summary>T = 1 − 0.17 cos(h − 30°) + 0.24 cos 2h + 0.32 cos(3h + 6°) − 0.20 cos(4h − 63°).</summary>
    [MethodImpl(Inline)]
    private static Floats HueWeight(Floats cos, Floats sin)
    {
        Floats cos2 = cos * cos - sin * sin, sin2 = cos * sin * 2, cos3 = cos2 * cos - sin2 * sin, sin3 = sin2 * cos + cos2 * sin;
        return Mad(cos2, All(0.24f), 1) - cos * (0.17f * 0.8660254f) - sin * (0.17f * 0.5f)
            + cos3 * (0.32f * 0.9945219f) - sin3 * (0.32f * 0.10452846f)
            - (cos2 * cos2 - sin2 * sin2) * (0.2f * 0.4539905f) - cos2 * sin2 * (0.4f * 0.8910065f);
    }

    /// <summary>sin(60° × exp(−((h − 275°) / 25°)²)), which is nothing from 90° away.</summary>
    [MethodImpl(Inline)]
    private static Floats BlueRotation(Floats cos, Floats sin)
    {
        const float Cos275 = 0.08715574f, Sin275 = -0.9961947f, QuarterTo25 = 4 * 180 / MathF.PI / 25, Log2E = 1.442695f;
        var near = AtLeast(cos * Cos275 + sin * Sin275, 0);

        // The squared tangents of half and a quarter of the angle from 275°, and then the arctangent's series.
        var half = (Floats.One - near) / (Floats.One + near);
        var root = Floats.One + Vector.SquareRoot(Floats.One + half);
        var quarter = half / (root * root);
        var series = Mad(Mad(Mad(Mad(All(1f / 9), quarter, -1f / 7), quarter, 0.2f), quarter, -1f / 3), quarter, 1);
        var angle = Exp2(quarter * series * series * (-QuarterTo25 * QuarterTo25 * Log2E)) * (MathF.PI / 3);
        var square = angle * angle;
        return angle * Mad(Mad(Mad(All(-1f / 5040), square, 1f / 120), square, -1f / 6), square, 1);
    }
}
