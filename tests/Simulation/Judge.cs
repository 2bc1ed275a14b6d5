namespace ColorPipe.Simulation;

/// <summary>
/// Judges colours with none of the product's arithmetic: L*a*b* and CIEDE2000 as Sharma, Wu and Dalal print them, and the best
/// that a device can do by brute force over a grid of drives.
/// </summary>
internal sealed class Judge
{
    private readonly Xyz _white;
    private readonly Lab[] _gamut;
    private readonly double[] _lightnesses;

    /// <param name="device">The light for a drive.</param>
    /// <param name="white">What colours are seen against.</param>
    /// <param name="grid">Drives along each axis. As many again are spread over the darkest quarter.</param>
    public Judge(Func<Rgb, Xyz> device, Xyz white, int grid = 41)
    {
        _white = white;
        _gamut = [.. Drives(grid).AsParallel().Select(drive => ToLab(device(drive)))];
        _lightnesses = Array.ConvertAll(_gamut, colour => colour.L);
        Array.Sort(_lightnesses, _gamut);
    }

    public static IEnumerable<Rgb> Drives(int grid) => Grid(grid).Concat(Grid(grid, 0.25));

    public static IEnumerable<Rgb> Grid(int size, double top = 1) =>
        from blue in Enumerable.Range(0, size)
        from green in Enumerable.Range(0, size)
        from red in Enumerable.Range(0, size)
        select new Rgb(top * red / (size - 1), top * green / (size - 1), top * blue / (size - 1));

    public static double Difference(Lab one, Lab two)
    {
        static double Cos(double degrees) => Math.Cos(degrees * Math.PI / 180);
        static double Sin(double degrees) => Math.Sin(degrees * Math.PI / 180);
        static double Seventh(double x) => x * x * x * x * x * x * x;
        static double Vivid(double chroma) => Math.Sqrt(Seventh(chroma) / (Seventh(chroma) + Seventh(25)));
        static double Length(double x, double y) => Math.Sqrt(x * x + y * y);
        var g = 0.5 * (1 - Vivid((Length(one.A, one.B) + Length(two.A, two.B)) / 2));
        double Angle(Lab colour) => (Math.Atan2(colour.B, (1 + g) * colour.A) * 180 / Math.PI + 360) % 360;
        var (c1, c2) = (Length((1 + g) * one.A, one.B), Length((1 + g) * two.A, two.B));
        var (h1, h2) = (Angle(one), Angle(two));
        var turn = h2 - h1 > 180 ? h2 - h1 - 360 : h2 - h1 < -180 ? h2 - h1 + 360 : h2 - h1;
        var h = c1 * c2 == 0 ? h1 + h2 : Math.Abs(h1 - h2) <= 180 ? (h1 + h2) / 2 : (h1 + h2 + (h1 + h2 < 360 ? 360 : -360)) / 2;
        var c = (c1 + c2) / 2;
        var t = 1 - 0.17 * Cos(h - 30) + 0.24 * Cos(2 * h) + 0.32 * Cos(3 * h + 6) - 0.20 * Cos(4 * h - 63);
        var lightness = (two.L - one.L) / LightnessScale((one.L + two.L) / 2);
        var chroma = (c2 - c1) / (1 + 0.045 * c);
        var hue = 2 * Math.Sqrt(c1 * c2) * Sin(turn / 2) / (1 + 0.015 * c * t);
        var rotation = -Sin(60 * Math.Exp(-(h - 275) * (h - 275) / 625)) * 2 * Vivid(c);
        return Math.Sqrt(lightness * lightness + chroma * chroma + hue * hue + rotation * chroma * hue);
    }

    public Lab ToLab(Xyz light)
    {
        static double F(double ratio) => ratio > 216.0 / 24389 ? Math.Cbrt(ratio) : (24389.0 / 27 * ratio + 16) / 116;
        var (x, y, z) = (F(light.X / _white.X), F(light.Y / _white.Y), F(light.Z / _white.Z));
        return new(116 * y - 16, 500 * (x - y), 200 * (y - z));
    }

    public double Difference(Xyz one, Xyz two) => Difference(ToLab(one), ToLab(two));

    /// <summary>The least ΔE00 of any drive of the grid, or the limit if none does better.</summary>
    public double Best(Xyz wanted, double limit)
    {
        var colour = ToLab(wanted);
        var widest = Math.Max(LightnessScale(0), LightnessScale(Math.Max(colour.L, _lightnesses[^1])));
        var chroma = double.Hypot(colour.A, colour.B);
        var start = Array.BinarySearch(_lightnesses, colour.L - limit * widest);
        for (var i = start < 0 ? ~start : start; i < _gamut.Length && _gamut[i].L < colour.L + limit * widest; i++)
        {
            // The formula is slow, so a bound comes first: |R_T| ≤ √3, S_H ≤ S_C, and a′ stretches chroma by under 7.
            var (a, b) = (_gamut[i].A - colour.A, _gamut[i].B - colour.B);
            var apart = Math.Sqrt(a * a + b * b);
            var (across, along) = (0.36 * apart / (1 + 0.045 * (chroma + apart / 2 + 7)), (_gamut[i].L - colour.L) / widest);
            if (across * across + along * along < limit * limit)
                limit = Math.Min(limit, Difference(colour, _gamut[i]));
        }

        return limit;
    }

    /// <summary>True where a colour is more than 2 × best + 3 from the wanted one.</summary>
    public bool IsWild(Xyz wanted, Xyz shown) =>
        (Difference(wanted, shown) - 3) / 2 is > 0 and var limit && Best(wanted, limit) < limit;

    /// <summary>How much nearer to the wanted colour the best drive of the grid comes.</summary>
    public double AboveBest(Xyz wanted, Xyz shown) => Difference(wanted, shown) is var error ? error - Best(wanted, error) : 0;

    private static double LightnessScale(double lightness) =>
        1 + 0.015 * (lightness - 50) * (lightness - 50) / Math.Sqrt(20 + (lightness - 50) * (lightness - 50));
}
