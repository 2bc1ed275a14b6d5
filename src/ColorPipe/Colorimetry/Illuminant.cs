namespace ColorPipe;

/// <summary>The spectrum of a lamp, by which a print is seen or a film is projected.</summary>
public sealed class Illuminant
{
    // In nm: the range that holds nearly all of the observer, and the coarsest step of ASTM E308 with room for rounding.
    private const double FirstBand = 400, LastBand = 700, WidestStep = 20.5;

    private readonly Func<double, double> _power;

    /// <summary>A lamp from its measured spectrum, which is taken as straight between bands and level beyond them.</summary>
    /// <param name="name">What messages call it.</param>
    /// <param name="wavelengths">In nm, rising from 400 or less to 700 or more, in steps of 20 nm or less.</param>
    /// <param name="powers">The power at each, in any unit.</param>
    /// <exception cref="ArgumentException">The bands do not cover that range, or the powers are not those of a light.</exception>
    public Illuminant(string name, IEnumerable<double> wavelengths, IEnumerable<double> powers)
        : this(name, Measured([.. wavelengths], [.. powers]))
    {
    }

    private Illuminant(string name, Func<double, double> power)
    {
        Name = name;
        _power = power;
    }

    /// <summary>CIE illuminant D50, by which prints are judged (ISO 3664).</summary>
    public static Illuminant D50 { get; } = new("D50", LampSpectra.D50);

    /// <summary>CIE illuminant D65: average daylight.</summary>
    public static Illuminant D65 { get; } = new("D65", LampSpectra.D65);

    /// <summary>CIE illuminant A: a tungsten lamp at 2856 K.</summary>
    public static Illuminant A { get; } = new("A", LampSpectra.A);

    /// <summary>The light of a xenon film projector, after its heat filter and lens.</summary>
    public static Illuminant Xenon { get; } = new("xenon", LampSpectra.Xenon);

    /// <summary>"D50", "D65", "A", "xenon", or the name that a measured lamp was given.</summary>
    public string Name { get; }

    /// <summary>The colour of the lamp itself.</summary>
    public Chromaticity White
    {
        get
        {
            // Nanometre by nanometre, so that the lines of a discharge lamp are not stepped over.
            var sum = default(Xyz);
            for (var wavelength = Observer.FirstWavelength; wavelength <= Observer.LastWavelength; wavelength++)
                sum += Observer.At(wavelength) * PowerAt(wavelength);
            return Chromaticity.FromXyz(sum);
        }
    }

    /// <summary>The built-in lamp of this name, in any case; null where there is none.</summary>
    public static Illuminant? Named(string name) =>
        Array.Find([D50, D65, A, Xenon], lamp => lamp.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <inheritdoc/>
    public override string ToString() => Name;

    /// <summary>True for bands that rise through the visible range in steps of 20 nm or less.</summary>
    internal static bool CoversVisible(double[] wavelengths)
    {
        var isWhole = wavelengths is [<= FirstBand, .., >= LastBand];
        for (var i = 1; i < wavelengths.Length; i++)
            isWhole &= wavelengths[i] - wavelengths[i - 1] is > 0 and <= WidestStep;
        return isWhole;
    }

    /// <summary>The relative power at a wavelength in nm. The scale is the lamp's own, so normalise any sum.</summary>
    internal double PowerAt(double wavelength) => _power(wavelength);

    private static Func<double, double> Measured(double[] wavelengths, double[] powers)
    {
        if (wavelengths.Length != powers.Length || !CoversVisible(wavelengths))
            throw new ArgumentException("A lamp needs a power at every 20 nm or less from 400 to 700 nm.", nameof(wavelengths));
        var peak = powers.Where((_, band) => wavelengths[band] is >= FirstBand and <= LastBand).Max();
        if (!(peak > 0) || !Array.TrueForAll(powers, power => power >= 0 && double.IsFinite(power / peak)))
            throw new ArgumentException("A lamp's powers are finite, never below 0, and not all 0.", nameof(powers));
        var shares = Array.ConvertAll(powers, power => power / peak);
        return wavelength => Polyline.At(wavelengths, shares, wavelength);
    }
}
