namespace ColorPipe;

/// <summary>What readings are of, from the words and values in their file.</summary>
internal static class MediumEvidence
{
    // As Y: a paper with brighteners passes 1 a little, and 100 likewise. No chart in percent is so dark throughout.
    private const double MostFraction = 2, BrightestPaper = 105;

    /// <summary>The one medium that a label such as "REFLECTIVE" or "Spectrum_Transmittance" names, or null.</summary>
    public static MeasuredMedium? InLabel(string? label) =>
        (Has(label, "emissi"), Has(label, "reflect"), Has(label, "transmi")) switch
        {
            (true, false, false) => MeasuredMedium.Emissive,
            (false, true, false) => MeasuredMedium.Reflective,
            (false, false, true) => MeasuredMedium.Transmissive,
            _ => null,
        };

    /// <summary>The same for free text, where "transmissive LCD" or "anti-reflective" says nothing of the readings.</summary>
    public static MeasuredMedium? InProse(string? text) =>
        Has(text, "reflectance") || Has(text, "transmittance") ? InLabel(text) : null;

    /// <summary>Settles the medium, and brings the XYZ of a print or a film to the scale on which its lamp has Y = 100.</summary>
    public static MeasuredMedium Settle(RawReadings raw)
    {
        var options = raw.Options;
        var brightest = raw.Patches.Max(patch => patch.Xyz.Y);
        var isInNits = (options.LuminanceUnit ?? raw.Unit) is LuminanceUnit.Nits or LuminanceUnit.FootLamberts;
        var isImplied = raw.IsPrintImplied && brightest <= BrightestPaper && !isInNits;
        var medium = options.Spectra ?? raw.Medium ?? (isImplied ? MeasuredMedium.Reflective : MeasuredMedium.Emissive);
        if (options.Illuminant is { } lamp && !raw.IsLit)
            RequireLitBy(lamp, medium, raw);
        if (medium == MeasuredMedium.Emissive || isInNits)
            return medium;
        raw.Unit = LuminanceUnit.Relative;
        if (brightest <= MostFraction && !raw.IsLit)
        {
            raw.Scale(100);
            raw.Notes.Add("Took XYZ as fractions of the lamp's light, and scaled them by 100.");
        }

        return medium;
    }

    /// <summary>Colours without spectra hold under one lamp only.</summary>
    private static void RequireLitBy(Illuminant lamp, MeasuredMedium medium, RawReadings raw)
    {
        var option = raw.Option(Settings.Illuminant);
        if (medium == MeasuredMedium.Emissive)
        {
            throw raw.Fault(null,
                $"{option} needs spectra of reflectance or transmittance, and these readings are of light; leave it out.");
        }

        if (!lamp.Name.Equals(raw.IlluminantName, StringComparison.OrdinalIgnoreCase))
            throw raw.Fault(null, $"{option} needs spectra from 400 to 700 nm, and has none; export them, or leave it out.");
    }

    private static bool Has(string? text, string stem) => text?.Contains(stem, StringComparison.OrdinalIgnoreCase) == true;
}
