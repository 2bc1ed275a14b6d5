namespace ColorPipe;

/// <summary>How much of a device its readings speak for.</summary>
/// <param name="Cube">The share of the RGB cube that lies near a reading.</param>
/// <param name="Lightness">The share of the way from black to white, in L*, that does.</param>
/// <param name="ShadowGap">The widest stretch of L* from about black with no reading, if one is too wide.</param>
internal sealed record ChartCoverage(double Cube, double Lightness, (double From, double To)? ShadowGap)
{
    // In drive: about the spacing of a 5 × 5 × 5 chart, which the field still bridges.
    private const double DriveReach = 0.2;

    // In L*. Shadows are a hundredth of the cube but a large part of the tone scale, and displays differ most there.
    private const double LightnessReach = 3;

    private const int Probes = 1000;

    public double Share => Math.Min(Cube, Lightness);

    public static ChartCoverage Of(Reading[] readings, Xyz black, Xyz white)
    {
        // By the strongest of X, Y and Z, since a bright blue has the luminance of a shadow and tells nothing of one.
        double LightnessOf(Xyz light) => Lab.FromXyz(white * ((Vector3D)light / white).Max, white).L;
        var (bottom, top) = (LightnessOf(black), LightnessOf(white));
        double[] levels =
            [.. readings.Select(reading => LightnessOf(reading.Xyz)).Where(level => level > bottom && level < top).Order()];
        var gaps = levels.Prepend(bottom).Zip(levels.Append(top), (from, to) => (From: from, To: to))
            .Where(gap => gap.To - gap.From > 2 * LightnessReach).ToArray();
        var inShadows = gaps.Where(gap => gap.From < bottom + 2 * LightnessReach).ToArray();
        return new(
            CubeShare(readings),
            top > bottom ? 1 - gaps.Sum(gap => gap.To - gap.From - 2 * LightnessReach) / (top - bottom) : 0,
            inShadows.Length > 0 ? inShadows.MaxBy(gap => gap.To - gap.From) : null);
    }

    private static double CubeShare(Reading[] readings)
    {
        bool IsCovered(Vector3D probe) =>
            Array.Exists(readings, reading => (reading.Drive - probe).LengthSquared < DriveReach * DriveReach);
        return Enumerable.Range(0, Probes).Count(probe => IsCovered(Sampling.InCube(probe))) / (double)Probes;
    }
}
