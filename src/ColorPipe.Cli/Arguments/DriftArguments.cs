namespace ColorPipe.Cli;

/// <summary>The tolerances of a drift check.</summary>
internal sealed class DriftArguments
{
    private static readonly DriftOptions Defaults = new();

    private readonly Option<double?> _white = Tolerance("white", "white's Δx, Δy and Δu′v′", Defaults.WhiteTolerance);
    private readonly Option<double?> _luminance =
        Tolerance("luminance", "white's luminance, in percent", Defaults.LuminanceTolerance);
    private readonly Option<double?> _contrast =
        Tolerance("contrast", "black and contrast, in percent", Defaults.ContrastTolerance);
    private readonly Option<double?> _primary = Tolerance("primary", "each primary's Δu′v′", Defaults.PrimaryTolerance);
    private readonly Option<double?> _gamma = Tolerance("gamma", "the change in gamma", Defaults.GammaTolerance);
    private readonly Option<double?> _mean = Tolerance("mean", "the mean ΔE00", Defaults.MeanTolerance);
    private readonly Option<double?> _max = Tolerance("max", "any patch's ΔE00", Defaults.MaxTolerance);

    public DriftArguments(Command command)
    {
        foreach (var option in (Option[])[_white, _luminance, _contrast, _primary, _gamma, _mean, _max])
            command.Add(option);
    }

    public DriftOptions Read(ParseResult parsed) => new()
    {
        WhiteTolerance = parsed.GetValue(_white) ?? Defaults.WhiteTolerance,
        LuminanceTolerance = parsed.GetValue(_luminance) ?? Defaults.LuminanceTolerance,
        ContrastTolerance = parsed.GetValue(_contrast) ?? Defaults.ContrastTolerance,
        PrimaryTolerance = parsed.GetValue(_primary) ?? Defaults.PrimaryTolerance,
        GammaTolerance = parsed.GetValue(_gamma) ?? Defaults.GammaTolerance,
        MeanTolerance = parsed.GetValue(_mean) ?? Defaults.MeanTolerance,
        MaxTolerance = parsed.GetValue(_max) ?? Defaults.MaxTolerance,
    };

    private static Option<double?> Tolerance(string name, string subject, double usual) =>
        Options.Number($"--{name}-tolerance", $"For {subject}. [default: {usual}]", 0, 1e6);
}
