namespace ColorPipe;

/// <summary>The relative power of the built-in lamps at a wavelength in nm. Each is about 100 at 560 nm.</summary>
internal static class LampSpectra
{
    private const int DaylightStep = 10;

    // The components of daylight (CIE 15), from 360 to 830 nm. The figures are the CIE's.
    private static readonly double[] S0 =
    [
        61.5, 68.8, 63.4, 65.8, 94.8, 104.8, 105.9, 96.8, 113.9, 125.6, 125.5, 121.3, 121.3, 113.5, 113.1, 110.8,
        106.5, 108.8, 105.3, 104.4, 100, 96, 95.1, 89.1, 90.5, 90.3, 88.4, 84, 85.1, 81.9, 82.6, 84.9,
        81.3, 71.9, 74.3, 76.4, 63.3, 71.7, 77, 65.2, 47.7, 68.6, 65, 66, 61, 53.3, 58.9, 61.9,
    ];

    private static readonly double[] S1 =
    [
        38, 42.4, 38.5, 35, 43.4, 46.3, 43.9, 37.1, 36.7, 35.9, 32.6, 27.9, 24.3, 20.1, 16.2, 13.2,
        8.6, 6.1, 4.2, 1.9, 0, -1.6, -3.5, -3.5, -5.8, -7.2, -8.6, -9.5, -10.9, -10.7, -12, -14,
        -13.6, -12, -13.3, -12.9, -10.6, -11.6, -12.2, -10.2, -7.8, -11.2, -10.4, -10.6, -9.7, -8.3, -9.3, -9.8,
    ];

    private static readonly double[] S2 =
    [
        5.3, 6.1, 3, 1.2, -1.1, -0.5, -0.7, -1.2, -2.6, -2.9, -2.8, -2.6, -2.6, -1.8, -1.5, -1.3,
        -1.2, -1, -0.5, -0.3, 0, 0.2, 0.5, 2.1, 3.2, 4.1, 4.7, 5.1, 6.7, 7.3, 8.6, 9.8,
        10.2, 8.3, 9.6, 8.5, 7, 7.6, 8, 6.7, 5.2, 7.4, 6.8, 7, 6.4, 5.5, 6.1, 6.5,
    ];

    private static readonly double[] DaylightBands =
        [.. Enumerable.Range(0, S0.Length).Select(band => (double)Observer.FirstWavelength + DaylightStep * band)];

    // Straight pieces, fitted by least squares to the spectrum of a film projector that the colour-science project
    // publishes as "Kinoton 75P". From 400 to 700 nm they follow it to 0.62 RMS and 3.0 at worst, and its x and y to 0.00003.
    private static readonly double[] XenonKnots =
        [380, 390, 415, 427, 460, 467, 471, 478, 483, 508, 562, 585, 603, 622, 630, 643, 669, 691, 705, 780];

    private static readonly double[] XenonPowers =
    [
        13.7, 28.9, 76.6, 80.3, 118.4, 136.3, 136.2, 115.7, 118.2, 106,
        100.2, 101.2, 89.7, 92.3, 87.2, 73.8, 70.3, 14.5, 2.5, 1.2,
    ];

    // M₁ and M₂ are rounded to three decimals, as in the CIE's own tables.
    public static double D50(double wavelength) => Daylight(-1.039, 0.363, wavelength);

    public static double D65(double wavelength) => Daylight(-0.295, -0.689, wavelength);

    /// <summary>ISO/CIE 11664-2 defines it as 2848 K with c₂ = 1.435 × 10⁻² m·K.</summary>
    public static double A(double wavelength)
    {
        const double Kelvin = 2848 * 1.4388 / 1.435;
        return 100 * ColourTemperature.Radiance(wavelength, Kelvin) / ColourTemperature.Radiance(560, Kelvin);
    }

    public static double Xenon(double wavelength) => Polyline.At(XenonKnots, XenonPowers, wavelength);

    private static double Daylight(double m1, double m2, double wavelength) => Polyline.At(DaylightBands, S0, wavelength)
        + m1 * Polyline.At(DaylightBands, S1, wavelength) + m2 * Polyline.At(DaylightBands, S2, wavelength);
}
