namespace ColorPipe.Simulation;

/// <summary>
/// A simulated projector: three primaries, a tone curve each and a black, with faults to switch on. It is no real model.
/// </summary>
internal sealed record SimulatedProjector
{
    public Primaries Primaries { get; init; } = new(new(0.683, 0.316), new(0.262, 0.694), new(0.148, 0.056), new(0.3165, 0.3475));

    /// <summary>Red + green + blue, in cd/m².</summary>
    public double Luminance { get; init; } = 48.5;

    public Vector3D Gamma { get; init; } = new(2.58, 2.61, 2.65);

    /// <summary>How far the tone curves swing into an S.</summary>
    public double Swing { get; init; } = 0.008;

    public double Contrast { get; init; } = 2100;

    public Chromaticity BlackTint { get; init; } = new(0.298, 0.318);

    /// <summary>The light of a white segment that opens as all channels near full, as a share of red + green + blue.</summary>
    public double WhiteSegment { get; init; }

    /// <summary>The light of yellow, cyan and magenta segments, each as a share of its two primaries.</summary>
    public Vector3D SecondarySegments { get; init; }

    /// <summary>The gain on Cb and Cr, as a television's colour control sets it. The signals are then clipped.</summary>
    public double ColourControl { get; init; } = 1;

    /// <summary>The drive at which each channel stops rising.</summary>
    public Rgb Clip { get; init; } = Rgb.Grey(1);

    /// <summary>The share of its light that each channel loses when the other two are full, as from a sagging supply.</summary>
    public double Loading { get; init; }

    /// <summary>Above 1, the projector raises saturation by a matrix in linear light, and clips the result.</summary>
    public double Saturation { get; init; } = 1;

    public Xyz Light(Rgb drive)
    {
        if (ColourControl != 1)
        {
            var luma = new Vector3D(0.2126, 0.7152, 0.0722).Dot(drive.Clamp());
            drive = Vector3D.Lerp(Vector3D.All(luma), drive.Clamp(), ColourControl).AsRgb();
        }

        var signal = ((Vector3D)drive.Clamp().AtMost(Clip) / Clip).Map(level => level - Swing * double.SinPi(2 * level));
        var light = new Vector3D(Math.Pow(signal.X, Gamma.X), Math.Pow(signal.Y, Gamma.Y), Math.Pow(signal.Z, Gamma.Z));
        light = Vector3D.Lerp(Vector3D.All(light.Sum / 3), light, Saturation).AsRgb().Clamp();
        light *= Vector3D.All(1) - (Vector3D.All(light.Sum) - light) * (Loading / 2);
        var (yellow, cyan, magenta) = SecondarySegments * new Vector3D(
            Math.Min(light.X, light.Y), Math.Min(light.Y, light.Z), Math.Min(light.Z, light.X));
        light += new Vector3D(yellow + magenta, yellow + cyan, cyan + magenta);
        var white = WhiteSegment * Math.Pow(Math.Max(signal.Min - 0.4, 0) / 0.6, 2);
        return ((Primaries.ToXyz() * light).AsXyz() + new Chromaticity(0.31, 0.335).ToXyz(white) + BlackTint.ToXyz(1 / Contrast))
            * Luminance;
    }
}
