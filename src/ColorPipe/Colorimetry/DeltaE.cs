using System.Runtime.CompilerServices;

namespace ColorPipe;

/// <summary>Colour differences. About 1 is just noticeable in each.</summary>
public static class DeltaE
{
    private static readonly Hue Minus30 = Hue.FromDegrees(-30), Plus6 = Hue.FromDegrees(6), Minus63 = Hue.FromDegrees(-63);

    /// <summary>CIE 1976: the plain distance in L*a*b*.</summary>
    public static double Cie76(Lab reference, Lab sample) => ((Vector3D)sample - reference).Length;

    /// <summary>CIE 1994 with the graphic-arts weights. It is not symmetric: the reference's chroma sets the weights.</summary>
    public static double Cie94(Lab reference, Lab sample)
    {
        var referenceChroma = Chroma(reference.A, reference.B);
        var chroma = Chroma(sample.A, sample.B) - referenceChroma;
        var hue = Math.Sqrt(Math.Max(Square(sample.A - reference.A) + Square(sample.B - reference.B) - Square(chroma), 0));
        var (chromaScale, hueScale) = (1 + 0.045 * referenceChroma, 1 + 0.015 * referenceChroma);
        return new Vector3D(sample.L - reference.L, chroma / chromaScale, hue / hueScale).Length;
    }

    /// <summary>CIEDE2000 (ISO/CIE 11664-6), with the hue rules of Sharma, Wu and Dalal (2005).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Ciede2000(Lab reference, Lab sample)
    {
        var (parts, rotation) = Ciede2000Parts(reference, sample);
        return Math.Sqrt(parts.LengthSquared + rotation * parts.Y * parts.Z);
    }

    /// <summary>ΔE ITP (ITU-R BT.2124).</summary>
    public static double Itp(ICtCp reference, ICtCp sample) =>
        720 * new Vector3D(sample.I - reference.I, (sample.Ct - reference.Ct) / 2, sample.Cp - reference.Cp).Length;

    /// <summary>CIEDE2000 between two lights against a white.</summary>
    internal static double Ciede2000(Xyz reference, Xyz sample, Xyz white) =>
        Ciede2000(Lab.FromXyz(reference, white), Lab.FromXyz(sample, white));

    /// <summary>The weighted, signed lightness, chroma and hue differences of CIEDE2000, and its rotation term.</summary>
    /// <remarks>Hues are carried as directions in the a′b′ plane, which is the standard's result without its angles.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal static (Vector3D Parts, double Rotation) Ciede2000Parts(Lab reference, Lab sample)
    {
        var onePlusG = OnePlusG((Chroma(reference.A, reference.B) + Chroma(sample.A, sample.B)) / 2);
        var (c1, h1) = Hue.Of(onePlusG * reference.A, reference.B);
        var (c2, h2) = Hue.Of(onePlusG * sample.A, sample.B);
        var (meanHue, chord) = Hue.Between(c1 > 0 ? h1 : h2, c2 > 0 ? h2 : h1);
        var (scales, rotation) = Weights((reference.L + sample.L) / 2, (c1 + c2) / 2, meanHue);
        var differences = new Vector3D(sample.L - reference.L, c2 - c1, Math.Sqrt(c1 * c2) * chord);
        return (differences / scales, rotation);
    }

    /// <summary>The matrix W for which a small step d from a colour has a CIEDE2000 of |W d|.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal static Matrix3 Ciede2000Metric(Lab colour)
    {
        var onePlusG = OnePlusG(Chroma(colour.A, colour.B));
        var (chroma, hue) = Hue.Of(onePlusG * colour.A, colour.B);
        var (scales, rotation) = Weights(colour.L, chroma, hue);
        var outward = new Vector3D(0, onePlusG * hue.Cos, hue.Sin) * (1 / scales.Y);
        var around = new Vector3D(0, -onePlusG * hue.Sin, hue.Cos) * (1 / scales.Z);
        return new(new(1 / scales.X, 0, 0), outward + around * (rotation / 2), around * Math.Sqrt(1 - Square(rotation / 2)));
    }

    /// <summary>S_L, S_C and S_H, and R_T.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (Vector3D Scales, double Rotation) Weights(double lightness, double chroma, Hue hue)
    {
        var twice = hue + hue;
        var t = 1 - 0.17 * (hue + Minus30).Cos + 0.24 * twice.Cos + 0.32 * (twice + hue + Plus6).Cos
            - 0.20 * (twice + twice + Minus63).Cos;
        var fromMiddle = Square(lightness - 50);
        var lightnessScale = 1 + 0.015 * fromMiddle / Math.Sqrt(20 + fromMiddle);
        var scales = new Vector3D(lightnessScale, 1 + 0.045 * chroma, 1 + 0.015 * chroma * t);

        // From 0° to 150°, Δθ is below 1e-9 of a degree.
        if (hue is { Sin: >= 0, Cos: > -0.866 })
            return (scales, 0);
        var deltaTheta = 30 * Math.Exp(-Square((Lch.HueOf(hue.Cos, hue.Sin) - 275) / 25));
        return (scales, -2 * ChromaShare(chroma) * Math.Sin(double.DegreesToRadians(2 * deltaTheta)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double OnePlusG(double meanChroma) => 1.5 - 0.5 * ChromaShare(meanChroma);

    /// <summary>√(C⁷ / (C⁷ + 25⁷)), which is in both G and R_C.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double ChromaShare(double chroma)
    {
        const double TwentyFiveToTheSeventh = 6_103_515_625;
        var seventh = Square(chroma * Square(chroma)) * chroma;
        return Math.Sqrt(seventh / (seventh + TwentyFiveToTheSeventh));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Chroma(double a, double b) => Math.Sqrt(a * a + b * b);

    private static double Square(double value) => value * value;
}
