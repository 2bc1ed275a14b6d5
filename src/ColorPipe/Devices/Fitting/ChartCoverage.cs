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

    public static ChartCoverage Of(Reading[] readings, Func<Rgb, Xyz> model)
    {
        var white = model(Rgb.Grey(1));
        double LightnessOf(Xyz light) => Strength(light, white);
        var (bottom, top) = (LightnessOf(model(default)), LightnessOf(white));

        // A dim primary is darker than the grey of its drive, but tells nothing of the tone curve below that drive.
        var darkest = LightnessOf(model(Rgb.Grey(LeastDrive(readings))));
        var levels = readings.Where(reading => reading.Drive.Max > 0)
            .Select(reading => Math.Max(LightnessOf(reading.Xyz), darkest))
            .Where(level => level > bottom && level < top).Order().ToArray();
        var gaps = levels.Prepend(bottom).Zip(levels.Append(top), (from, to) => (From: from, To: to))
            .Where(gap => gap.To - gap.From > 2 * LightnessReach).ToArray();
        var inShadows = gaps.Where(gap => gap.From < bottom + 2 * LightnessReach).ToArray();
        return new(
            CubeShare(readings),
            top > bottom ? 1 - gaps.Sum(gap => gap.To - gap.From - 2 * LightnessReach) / (top - bottom) : 0,
            inShadows.Length > 0 ? inShadows.MaxBy(gap => gap.To - gap.From) : null);
    }

    /// <summary>
    /// A toe for a model that wanders below a darkest patch which is far above black. One that does not is left alone: it has
    /// learned its shadows from the low channels of mixed colours, and on real displays that is the better guess.
    /// </summary>
    public static ShadowToe? ToeFor(Reading[] readings, Func<Rgb, Xyz> model)
    {
        var white = model(Rgb.Grey(1));
        var drive = LeastDrive(readings);
        var gap = Strength(model(Rgb.Grey(drive)), white) - Strength(model(default), white);
        return gap > 2 * LightnessReach && Wander.IsInShadows(model, drive) ? ShadowToe.Below(drive, model) : null;
    }

    private static double LeastDrive(Reading[] readings) =>
        readings.Select(reading => reading.Drive.Max).Where(drive => drive > 0).DefaultIfEmpty(1).Min();

    /// <summary>
    /// L* of the strongest of X, Y and Z, since a bright blue has the luminance of a shadow and tells nothing of one.
    /// </summary>
    private static double Strength(Xyz light, Xyz white) => Lab.FromXyz(white * ((Vector3D)light / white).Max, white).L;

    private static double CubeShare(Reading[] readings)
    {
        bool IsCovered(Vector3D probe) =>
            Array.Exists(readings, reading => (reading.Drive - probe).LengthSquared < DriveReach * DriveReach);
        return Enumerable.Range(0, Probes).Count(probe => IsCovered(Sampling.InCube(probe))) / (double)Probes;
    }
}
