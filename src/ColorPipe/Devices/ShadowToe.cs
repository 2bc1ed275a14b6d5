namespace ColorPipe;

/// <summary>
/// The shadows of a model that wanders where its chart has none. In their place, the light above black follows a power
/// of the drive up to the darkest patch, with the colour that it has at that patch's level.
/// </summary>
/// <param name="Drive">The strongest channel of the darkest patch other than black.</param>
/// <param name="Exponent">The power.</param>
internal sealed record ShadowToe(double Drive, double Exponent)
{
    // From a linear display to the foot of the PQ curve.
    public const double LeastExponent = 1, MostExponent = 4;

    /// <summary>The toe with the gamma that leads from mid grey to its top. A nearer slope is as unsure as the shadows.</summary>
    public static ShadowToe? Below(double drive, Func<Rgb, Xyz> model)
    {
        // Above mid grey, a clip or a white segment would bend the slope.
        var upper = Math.Clamp(2 * drive, 0.5, 1);
        double AboveBlack(double level) => model(Rgb.Grey(level)).Y - model(default).Y;
        var exponent = Math.Log(AboveBlack(drive) / AboveBlack(upper)) / Math.Log(drive / upper);
        return double.IsFinite(exponent) ? new(drive, Math.Clamp(exponent, LeastExponent, MostExponent)) : null;
    }
}
