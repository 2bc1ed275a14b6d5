namespace ColorPipe;

/// <summary>A reading at rising wavelengths, in nm.</summary>
internal readonly record struct Spectrum(double[] Wavelengths, double[] Values);

/// <summary>What a file's spectra show of themselves, from the most that any patch gives in each band.</summary>
/// <param name="Peak">The most in any band.</param>
/// <param name="Trough">The most in the weakest band.</param>
internal readonly record struct SpectralSurvey(double Peak, double Trough)
{
    // In nm. Below, paper and film base absorb and instruments are noisy; above, some instruments stop.
    private const double FirstBand = 430, LastBand = 700, Step = 10;

    // Paper and film base pass more than this share of their peak in every band. A display gives next to no deep red.
    private const double LeastEvenness = 0.2;

    // As fractions: from a dense film base to a paper with brighteners.
    private const double DimmestBase = 0.2, BrightestBase = 1.5;

    /// <summary>True where the spectra have both the shape and the size of reflectance or transmittance.</summary>
    public bool IsLikePrint => Trough > LeastEvenness * Peak
        && Peak is (> DimmestBase and < BrightestBase) or (> 100 * DimmestBase and < 100 * BrightestBase);

    public static SpectralSurvey Of(IEnumerable<Spectrum> spectra)
    {
        var most = new double[(int)((LastBand - FirstBand) / Step) + 1];
        foreach (var (wavelengths, values) in spectra.Where(spectrum => spectrum.Values.Length > 1))
        {
            for (var band = 0; band < most.Length; band++)
                most[band] = Math.Max(most[band], Polyline.At(wavelengths, values, FirstBand + Step * band));
        }

        return new(most.Max(), most.Min());
    }
}
