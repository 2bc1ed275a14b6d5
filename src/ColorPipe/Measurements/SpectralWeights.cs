namespace ColorPipe;

/// <summary>Turns spectral radiance in W/(sr·m²·nm), sampled at given wavelengths, into XYZ in cd/m².</summary>
internal sealed class SpectralWeights
{
    // In nm: the range that holds nearly all of the observer, and the coarsest step of ASTM E308 with room for rounding.
    private const double FirstBand = 400, LastBand = 700, WidestStep = 20.5;

    private readonly Xyz[] _weights;

    private SpectralWeights(double[] wavelengths)
    {
        // Each band stands for the stretch halfway to its neighbours: the summation of CIE 15, for any spacing.
        _weights = new Xyz[wavelengths.Length];
        for (var i = 0; i < wavelengths.Length; i++)
        {
            var (before, after) = (Math.Max(i - 1, 0), Math.Min(i + 1, wavelengths.Length - 1));
            var width = (wavelengths[after] - wavelengths[before]) / (after - before);
            _weights[i] = Observer.At(wavelengths[i]) * (width * Observer.LuminousEfficacy);
        }
    }

    /// <summary>Refuses bands that do not rise through the visible range in steps of 20 nm or less.</summary>
    public static SpectralWeights For(double[] wavelengths, RawReadings raw, int line)
    {
        var isWhole = wavelengths is [<= FirstBand, .., >= LastBand];
        for (var i = 1; i < wavelengths.Length; i++)
            isWhole &= wavelengths[i] - wavelengths[i - 1] is > 0 and <= WidestStep;
        return isWhole
            ? new(wavelengths)
            : throw raw.Fault(line, "the spectra do not cover 400–700 nm in steps of 20 nm or less; export all bands, or XYZ.");
    }

    public Xyz ToXyz(ReadOnlySpan<double> spectrum)
    {
        var sum = default(Xyz);
        for (var i = 0; i < _weights.Length; i++)
            sum += _weights[i] * spectrum[i];
        return sum;
    }
}
