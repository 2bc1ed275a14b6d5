namespace ColorPipe;

/// <summary>Turns spectra that are sampled at given wavelengths into XYZ.</summary>
internal sealed class SpectralWeights
{
    private readonly Xyz[] _weights;

    private SpectralWeights(Xyz[] weights) => _weights = weights;

    /// <summary>From spectral radiance in W/(sr·m²·nm) to cd/m².</summary>
    public static SpectralWeights OfLight(double[] wavelengths)
    {
        // Each band stands for the stretch halfway to its neighbours: the summation of CIE 15, for any spacing.
        var weights = new Xyz[wavelengths.Length];
        for (var i = 0; i < wavelengths.Length; i++)
        {
            var (before, after) = (Math.Max(i - 1, 0), Math.Min(i + 1, wavelengths.Length - 1));
            var width = (wavelengths[after] - wavelengths[before]) / (after - before);
            weights[i] = Observer.At(wavelengths[i]) * (width * Observer.LuminousEfficacy);
        }

        return new(weights);
    }

    /// <summary>From reflectance or transmittance to XYZ in which the bare lamp has Y = 100.</summary>
    /// <param name="wavelengths">The bands.</param>
    /// <param name="lamp">The lamp.</param>
    /// <param name="whole">What stands for all of the light: 1, or 100 for percent.</param>
    public static SpectralWeights Under(double[] wavelengths, Illuminant lamp, double whole)
    {
        // A lamp may have lines between the bands, so the sum goes nanometre by nanometre. The sample is taken as straight
        // between its bands, and level beyond them.
        var weights = new Xyz[wavelengths.Length];
        var after = 1;
        for (var wavelength = Observer.FirstWavelength; wavelength <= Observer.LastWavelength; wavelength++)
        {
            while (after < wavelengths.Length - 1 && wavelengths[after] < wavelength)
                after++;
            var share = Math.Clamp((wavelength - wavelengths[after - 1]) / (wavelengths[after] - wavelengths[after - 1]), 0, 1);
            var light = Observer.At(wavelength) * lamp.PowerAt(wavelength);
            weights[after - 1] += light * (1 - share);
            weights[after] += light * share;
        }

        var gain = 100 / (whole * weights.Sum(weight => weight.Y));
        return new(Array.ConvertAll(weights, weight => weight * gain));
    }

    public Xyz ToXyz(ReadOnlySpan<double> spectrum)
    {
        var sum = default(Xyz);
        for (var i = 0; i < _weights.Length; i++)
            sum += _weights[i] * spectrum[i];
        return sum;
    }
}
