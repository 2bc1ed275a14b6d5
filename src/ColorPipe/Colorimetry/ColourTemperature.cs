namespace ColorPipe;

/// <summary>Correlated colour temperature (CIE 15): the nearest Planckian radiator on the CIE 1960 diagram.</summary>
/// <param name="Kelvin">The radiator's temperature.</param>
/// <param name="Duv">The distance from it; positive toward green.</param>
public readonly record struct ColourTemperature(double Kelvin, double Duv)
{
    /// <summary>Null where the term has no meaning: outside 1,000 to 100,000 K, or further than 0.05 from the locus.</summary>
    public static ColourTemperature? Of(Chromaticity colour)
    {
        const double FewestMireds = 10, MostMireds = 1000;
        double low = FewestMireds, high = MostMireds;
        while (high - low > 1e-6)
        {
            var (left, right) = (double.Lerp(low, high, 0.45), double.Lerp(low, high, 0.55));
            (low, high) = Math.Abs(Offset(colour, left)) < Math.Abs(Offset(colour, right)) ? (low, right) : (left, high);
        }

        var duv = Offset(colour, low);
        return low > FewestMireds && high < MostMireds && Math.Abs(duv) <= 0.05 ? new(1e6 / low, duv) : null;
    }

    /// <summary>Planck's law in relative units, with c₂ = 1.4388 × 10⁻² m·K and the wavelength in nm.</summary>
    internal static double Radiance(double wavelength, double kelvin) =>
        Math.Pow(wavelength / 560, -5) / (Math.Exp(1.4388e7 / (wavelength * kelvin)) - 1);

    private static double Offset(Chromaticity colour, double mireds)
    {
        var locus = Chromaticity.FromXyz(Observer.Integrate(wavelength => Radiance(wavelength, 1e6 / mireds)));
        var above = (colour.VPrime - locus.VPrime) * 2 / 3;
        return Math.CopySign(double.Hypot(colour.UPrime - locus.UPrime, above), above);
    }
}
