namespace ColorPipe;

/// <summary>What drift does to a look whose LUT was built for the baseline, with the default mappings.</summary>
public sealed record LookDrift
{
    // Hue means little in colours paler than this.
    private const double LeastChroma = 15;

    // Enough for two digits of each mean.
    private const int Colours = 500;

    private LookDrift()
    {
    }

    /// <summary>The size of the turn in CIELAB hue, in degrees.</summary>
    public ErrorSummary HueDegrees { get; private init; }

    /// <summary>The mean change of chroma, in percent.</summary>
    public double SaturationPercent { get; private init; }

    /// <summary>The size of that change, in percent: a cast raises some colours' chroma and lowers others'.</summary>
    public ErrorSummary SaturationSpread { get; private init; }

    /// <summary>The change of the look's white over its black, in percent.</summary>
    public double ContrastPercent { get; private init; }

    /// <summary>The Δu′v′ of the look's white.</summary>
    public double WhiteUv { get; private init; }

    /// <summary>The change of its luminance, in percent.</summary>
    public double WhitePercent { get; private init; }

    /// <summary>The whole change of the look's colours.</summary>
    public ErrorSummary DeltaE00 { get; private init; }

    /// <summary>Those of the reference.</summary>
    internal IReadOnlyList<string> Notes { get; private init; } = [];

    internal static LookDrift Of(ColourDevice reference, ColourDevice baseline, ColourDevice now)
    {
        var look = LookTransform.Build(reference, baseline, new());
        (Xyz Before, Xyz After) Shown(Rgb picture)
        {
            var drive = look.Solve(picture).Drive;
            return (baseline.Forward(drive), now.Forward(drive));
        }

        var white = Shown(reference.WhiteDrive);
        var black = Shown(default);
        var gain = white.After.Y / white.Before.Y;
        var pairs = Enumerable.Range(0, Colours).Select(Sampling.InCube).Select(Shown).ToArray();

        // Dimming is reported by itself, so hue and saturation are compared at equal brightness.
        var coloured = (from pair in pairs
                        let before = Lab.FromXyz(pair.Before, white.Before).ToLch()
                        where before.C >= LeastChroma
                        select (Before: before, After: Lab.FromXyz(pair.After, white.Before * gain).ToLch())).ToArray();
        var saturation = Array.ConvertAll(coloured, pair => 100 * (pair.After.C / pair.Before.C - 1));
        return new()
        {
            Notes = look.Reference.Notes,
            HueDegrees =
                ErrorSummary.Of(coloured.Select(pair => Math.Abs(Math.IEEERemainder(pair.After.H - pair.Before.H, 360)))),
            SaturationPercent = ErrorSummary.Of(saturation).Mean,
            SaturationSpread = ErrorSummary.Of(saturation.Select(Math.Abs)),
            ContrastPercent = black.Before.Y > 0 ? 100 * (gain * black.Before.Y / black.After.Y - 1) : double.NaN,
            WhiteUv = Chromaticity.FromXyz(white.Before).DeltaUvPrime(Chromaticity.FromXyz(white.After)),
            WhitePercent = 100 * (gain - 1),
            DeltaE00 = ErrorSummary.Of(pairs.Select(pair => DeltaE.Ciede2000(pair.Before, pair.After, white.Before))),
        };
    }
}
