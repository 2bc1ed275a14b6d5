namespace ColorPipe.Simulation;

/// <summary>
/// A simulated print chain, from Cineon codes to light on the screen: printing density sets each layer's exposure, a print
/// curve turns exposure into dye, and the dyes absorb a lamp's spectrum. It is no real stock.
/// </summary>
internal sealed class SimulatedFilm
{
    // The laboratory aim density: code 445 prints as a grey of visual density 1.
    private const double AimCode = 445.0 / 1023;

    private static readonly Matrix3 Crosstalk = new(new(0.93, 0.06, 0.01), new(0.05, 0.88, 0.07), new(0.02, 0.09, 0.89));

    private readonly double _contrast, _lampKelvin, _gain = 1;
    private readonly Xyz _openGate;
    private readonly Vector3D _printerLights;

    /// <param name="contrast">The print curve's greatest slope.</param>
    /// <param name="lampKelvin">The projector lamp's temperature. The print is timed for 5,900 K whatever it is.</param>
    public SimulatedFilm(double contrast = 3.1, double lampKelvin = 5900)
    {
        (_contrast, _lampKelvin) = (contrast, 5900);
        _openGate = Observer.Integrate(Lamp);
        var fromXyz = Primaries.P3Dci.ToXyz().Inverse();
        for (var round = 0; round < 30; round++)
        {
            var grey = fromXyz * Light(Rgb.Grey(AimCode)) / (fromXyz * _openGate);
            _printerLights += grey.Map(share => Math.Log10(share / 0.1)) * 0.3;
        }

        _gain = 46 / Light(Rgb.Grey(1)).Y;
        _lampKelvin = lampKelvin;
    }

    public Xyz Light(Rgb codes)
    {
        // Each layer sees the negative through all three of its dyes, so transmittances add, and densities do not.
        var transmittance = ((Vector3D)codes).Map(code => Math.Pow(10, -0.35 * 2.046 * (code - AimCode)));
        var logExposure = (Crosstalk * transmittance).Map(light => Math.Log10(light) / 0.35) + _printerLights;
        var (cyan, magenta, yellow) = logExposure.Map(Dye);
        var light = Observer.Integrate(nm => Lamp(nm) * Math.Pow(10, -(0.05
            + cyan * (Band(nm, 660, 58, 90) + 0.14 * Band(nm, 400, 40, 45))
            + magenta * (Band(nm, 545, 43, 34) + 0.13 * Band(nm, 430, 35, 35))
            + yellow * Band(nm, 448, 48, 37))));
        return (light + _openGate * 4e-4) * _gain;
    }

    /// <summary>The same dyes behind a printer's driver, which mutes colours near grey and so creases along the grey axis.</summary>
    public Xyz ThroughDriver(Rgb drive)
    {
        var grey = Vector3D.All((drive.Min + drive.Max) / 2);
        var codes = Vector3D.Lerp(grey, drive, 0.55 + 0.45 * (drive.Max - drive.Min));
        return Light((codes * 0.4 + Vector3D.All(0.3)).AsRgb());
    }

    private static double Band(double nm, double peak, double below, double above) =>
        Math.Exp(-0.5 * Math.Pow((nm - peak) / (nm < peak ? below : above), 2));

    private static double Softplus(double value, double width) => width * Math.Log(1 + Math.Exp(value / width));

    /// <summary>A toe, a straight part and a shoulder at a density of 3.5.</summary>
    private double Dye(double logExposure)
    {
        var straight = Softplus(_contrast * logExposure + 0.8, 0.42);
        return straight - Softplus(straight - 3.5, 0.45) + Softplus(-3.5, 0.45);
    }

    /// <summary>A hot radiator with xenon's lines near 467 nm.</summary>
    private double Lamp(double nm) => ColourTemperature.Radiance(nm, _lampKelvin) / ColourTemperature.Radiance(560, _lampKelvin)
        * (1 + 0.2 * Band(nm, 467, 9, 9));
}
