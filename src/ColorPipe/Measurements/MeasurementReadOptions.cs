namespace ColorPipe;

/// <summary>Settles what a measurement file leaves open. Whatever is set here overrides the file.</summary>
public sealed record MeasurementReadOptions
{
    private readonly string? _optionPrefix;

    /// <summary>The top of the RGB scale: 1, 100, 255, 1023, 4095 or 65535.</summary>
    public int? RgbScale { get; init; }

    /// <summary>True where RGB is in legal range, with black at 16 and white at 235 of 255; false for full range.</summary>
    public bool? IsLegalRange { get; init; }

    /// <summary>The unit of the file's readings.</summary>
    public LuminanceUnit? LuminanceUnit { get; init; }

    /// <summary>The luminance of white in cd/m². The readings are scaled to it, which makes a relative set absolute.</summary>
    public double? WhiteLuminance { get; init; }

    /// <summary>The white that Lab readings refer to. Unless the file names one it is D50, as in CGATS and ICC.</summary>
    public Chromaticity? LabWhite { get; init; }

    /// <summary>The lamp for spectra of reflectance or transmittance: D50 for a print and xenon for a film, unless set.</summary>
    public Illuminant? Illuminant { get; init; }

    /// <summary>What the file's spectra, or its XYZ, are of: emitted light, reflectance or transmittance.</summary>
    public MeasuredMedium? Spectra { get; init; }

    /// <summary>Which readings to take from a CxF3 file that holds several conditions. Unless set, M2 comes first.</summary>
    public MeasurementCondition? Condition { get; init; }

    /// <summary>A probe correction to apply to every reading.</summary>
    public ProbeCorrection? Correction { get; init; }

    /// <summary>The sheet to read, where a workbook has readings on several.</summary>
    public string? Sheet { get; init; }

    /// <summary>
    /// Once set, messages name these options as flags that start with it: "--target-" gives <c>--target-rgb-scale</c>.
    /// Until then they name them as any other <see cref="Setting"/>.
    /// </summary>
    public string OptionPrefix
    {
        get => _optionPrefix ?? "--";
        init => _optionPrefix = value;
    }

    /// <summary>What a message calls one of these options.</summary>
    internal string NameOf(Setting setting) => _optionPrefix is null ? setting.ToString() : _optionPrefix + setting.Member switch
    {
        nameof(RgbScale) => "rgb-scale",
        nameof(IsLegalRange) => "rgb-range",
        nameof(LuminanceUnit) => "luminance-unit",
        nameof(WhiteLuminance) => "white-luminance",
        nameof(LabWhite) => "lab-white",
        nameof(Illuminant) => "illuminant",
        nameof(Spectra) => "spectra",
        nameof(Condition) => "condition",
        nameof(Correction) => "ccmx",
        nameof(Sheet) => "sheet",
        _ => throw new ArgumentOutOfRangeException(nameof(setting)),
    };
}

/// <summary>The unit of a file's readings.</summary>
public enum LuminanceUnit
{
    /// <summary>Candelas per square metre.</summary>
    Nits,

    /// <summary>Foot-lamberts, each 3.426 cd/m².</summary>
    FootLamberts,

    /// <summary>No unit: only the ratios between readings are known.</summary>
    Relative,
}
