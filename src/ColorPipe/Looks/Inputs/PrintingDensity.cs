namespace ColorPipe;

/// <summary>
/// The Academy's universal negative: its ADX10 to ACES transform (SMPTE ST 2065-3), and the inverse. A grey card lands on code
/// 445. Codes are shares of 1023, and may lie beyond 0 and 1.
/// </summary>
internal static class PrintingDensity
{
    /// <summary>A 10-bit Cineon code is 0.002 of printing density.</summary>
    public const double DensityPerDrive = 1023 * 0.002;

    private const double BaseDensity = 95 * 0.002;

    // Above the toe, log exposure rises this fast with density, through a grey card at this density.
    private const double StraightSlope = 100.0 / 55, GreyDensity = 0.7, Grey = 0.18;

    // No light, or less than none, counts as this log exposure, as in OpenColorIO.
    private const double NoExposure = -10;

    private static readonly Matrix3 ToLayers =
        new(new(0.75573, 0.22197, 0.0223), new(0.05901, 0.96928, -0.02829), new(0.16134, 0.07406, 0.7646));

    private static readonly Matrix3 FromLayers = ToLayers.Inverse();

    // The toe's knots, in each layer's own density and in log exposure.
    private static readonly double[] Densities = [-0.19, 0.01, 0.028, 0.054, 0.095, 0.145, 0.22, 0.3, 0.4, 0.5, 0.6, GreyDensity];

    private static readonly double[] LogExposures =
    [
        -6, .. Enumerable.Range(0, 9).Select(knot => -2.721718645 + 0.2 * knot),
        Math.Log10(Grey) - StraightSlope * (GreyDensity - 0.6), Math.Log10(Grey),
    ];

    /// <summary>From the exposures of the negative's layers to ACES2065-1.</summary>
    public static Matrix3 ToAces { get; } =
        new(new(0.72286, 0.1263, 0.15084), new(0.11923, 0.76418, 0.11659), new(0.01427, 0.08213, 0.90359));

    public static Rgb CodesFor(Vector3D exposures)
    {
        static double Density(double exposure) =>
            Extended(LogExposures, Densities, exposure > 0 ? Math.Max(Math.Log10(exposure), NoExposure) : NoExposure);
        return ((FromLayers * exposures.Map(Density) + Vector3D.All(BaseDensity)) * (1 / DensityPerDrive)).AsRgb();
    }

    public static Vector3D ExposuresAt(Rgb codes) => (ToLayers * ((Vector3D)codes * DensityPerDrive - Vector3D.All(BaseDensity)))
        .Map(static density => double.Exp10(Extended(Densities, LogExposures, density)));

    /// <summary>Straight between knots, and straight on beyond the ends.</summary>
    private static double Extended(double[] from, double[] to, double value)
    {
        var above = from.Length - 1;
        while (above > 1 && value < from[above - 1])
            above--;
        return double.Lerp(to[above - 1], to[above], (value - from[above - 1]) / (from[above] - from[above - 1]));
    }
}
