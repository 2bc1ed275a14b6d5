namespace ColorPipe;

/// <summary>Colour differences. About 1 is just noticeable in each.</summary>
public static class DeltaE
{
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
    internal static (Vector3D Parts, double Rotation) Ciede2000Parts(Lab reference, Lab sample)
    {
        var stretch = Stretch((Chroma(reference.A, reference.B) + Chroma(sample.A, sample.B)) / 2);
        var (c1, h1) = (Chroma(stretch * reference.A, reference.B), Lch.HueOf(stretch * reference.A, reference.B));
        var (c2, h2) = (Chroma(stretch * sample.A, sample.B), Lch.HueOf(stretch * sample.A, sample.B));

        // Hues exactly opposite must not wrap, though rounding may put them a hair over 180° apart.
        var wraps = Math.Abs(h2 - h1) > 180 + 1e-12;
        var turn = wraps ? h2 - h1 - Math.CopySign(360, h2 - h1) : h2 - h1;
        var hue = c1 * c2 == 0 ? h1 + h2 : wraps ? (h1 + h2 + 360) / 2 % 360 : (h1 + h2) / 2;
        var (scales, rotation) = Weights((reference.L + sample.L) / 2, (c1 + c2) / 2, hue);
        var differences = new Vector3D(sample.L - reference.L, c2 - c1, 2 * Math.Sqrt(c1 * c2) * double.SinPi(turn / 360));
        return (differences / scales, rotation);
    }

    /// <summary>The matrix W for which a small step d from a colour has a CIEDE2000 of |W d|.</summary>
    internal static Matrix3 Ciede2000Metric(Lab colour)
    {
        var stretch = Stretch(Chroma(colour.A, colour.B));
        var (chroma, hue) = (Chroma(stretch * colour.A, colour.B), Lch.HueOf(stretch * colour.A, colour.B));
        var (scales, rotation) = Weights(colour.L, chroma, hue);
        var (sin, cos) = double.SinCosPi(hue / 180);
        var outward = new Vector3D(0, stretch * cos, sin) * (1 / scales.Y);
        var around = new Vector3D(0, -stretch * sin, cos) * (1 / scales.Z);
        return new(new(1 / scales.X, 0, 0), outward + around * (rotation / 2), around * Math.Sqrt(1 - Square(rotation / 2)));
    }

    private static (Vector3D Scales, double Rotation) Weights(double lightness, double chroma, double hue)
    {
        var t = 1 - 0.17 * Cos(hue - 30) + 0.24 * Cos(2 * hue) + 0.32 * Cos(3 * hue + 6) - 0.20 * Cos(4 * hue - 63);
        var fromMiddle = Square(lightness - 50);
        var lightnessScale = 1 + 0.015 * fromMiddle / Math.Sqrt(20 + fromMiddle);
        var scales = new Vector3D(lightnessScale, 1 + 0.045 * chroma, 1 + 0.015 * chroma * t);
        return (scales, -2 * Saturation(chroma) * double.SinPi(60 * Math.Exp(-Square((hue - 275) / 25)) / 180));
    }

    private static double Stretch(double chroma) => 1.5 - 0.5 * Saturation(chroma);

    private static double Saturation(double chroma)
    {
        const double TwentyFiveToTheSeventh = 6_103_515_625;
        var seventh = Square(chroma * Square(chroma)) * chroma;
        return Math.Sqrt(seventh / (seventh + TwentyFiveToTheSeventh));
    }

    private static double Chroma(double a, double b) => Math.Sqrt(a * a + b * b);

    private static double Cos(double degrees) => double.CosPi(degrees / 180);

    private static double Square(double value) => value * value;
}
