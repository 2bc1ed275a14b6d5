namespace ColorPipe;

/// <summary>
/// The shadows of a chart that has none. Readings leave the form all but free there, so the light above black follows a power
/// of the drive up to the darkest patch, with the colour that it has at that patch's level.
/// </summary>
/// <param name="Drive">The strongest channel of the darkest patch other than black.</param>
/// <param name="Exponent">The power.</param>
internal sealed record ShadowToe(double Drive, double Exponent)
{
    // From a linear display to the foot of the PQ curve.
    public const double LeastExponent = 1, MostExponent = 4;

    /// <summary>The toe with the gamma that leads from white to its top. A slope nearer by is as unsure as the shadows are.</summary>
    public static ShadowToe? Below(double drive, Func<Rgb, Xyz> model)
    {
        double AboveBlack(double level) => model(Rgb.Grey(level)).Y - model(default).Y;
        var exponent = Math.Log(AboveBlack(drive) / AboveBlack(1)) / Math.Log(drive);
        return double.IsFinite(exponent) ? new(drive, Math.Clamp(exponent, LeastExponent, MostExponent)) : null;
    }
}
