namespace ColorPipe;

/// <summary>What the keywords of a CGATS table say that its readings are of. No one keyword is standard for it.</summary>
internal static class CgatsMedium
{
    /// <summary>ArgyllCMS's keyword, which we write too.</summary>
    public const string Keyword = "MEAS_TYPE";

    private static readonly string[] Labels =
    [
        Keyword, "MEASUREMENT_TYPE", "MEASUREMENT_MODE", "SPECTRAL_TYPE", "MEASUREMENT_SOURCE", "MEASUREMENT_GEOMETRY",
        "ILLUMINATION_NAME", "ILLUMINANT",
    ];

    private static readonly string[] Prose = ["DESCRIPTOR", "FILE_DESCRIPTOR", "MATERIAL"];

    // Only an instrument with a lamp of its own has these to state.
    private static readonly string[] PrintKeywords =
        ["MEASUREMENT_CONDITION", "MEASUREMENT_GEOMETRY", "SAMPLE_BACKING", "DEVCALSTD"];

    private static readonly string[] PrintSources = ["MeasurementCondition", "Illumination=", "WhiteBase"];

    public static void Read(CgatsTable table, ReadingColumns columns, RawReadings raw)
    {
        var deviceClass = table["DEVICE_CLASS"];
        var isPrinter = deviceClass is "OUTPUT" or "INPUT";
        raw.Medium = First(Labels, MediumEvidence.InLabel)
            ?? (deviceClass is "DISPLAY" or "EMISINPUT" ? MeasuredMedium.Emissive : First(Prose, MediumEvidence.InProse))
            ?? (isPrinter || table["CGV_DISPLAY_TYPE"] is "REFLECTIVE" ? MeasuredMedium.Reflective : null);

        // A display's XYZ may stand under the name of the white that its Lab refers to.
        var lamp = table["ILLUMINANT", "ILLUMINATION_NAME"] is { Length: > 0 } name ? name : null;
        raw.IsPrintImplied = table[PrintKeywords] is not null || (lamp is not null && columns.Bands.Length > 0)
            || Array.Exists(PrintSources, (table["MEASUREMENT_SOURCE"] ?? "").Contains);

        // ArgyllCMS states the white of any lamp but D50.
        var isArgyllD50 = isPrinter && table["ILLUMINANT_WHITE_POINT_XYZ", Keyword] is null;
        raw.IlluminantName = lamp ?? (isArgyllD50 ? Illuminant.D50.Name : null);
        var condition = table["MEASUREMENT_CONDITION"] ?? table["MEASUREMENT_SOURCE"]?.Split("MeasurementCondition=")[^1];
        raw.Condition = condition is ['M', >= '0' and <= '3', ..] ? Enum.Parse<MeasurementCondition>(condition[..2]) : null;
        raw.AreSpectraInPercent = DecimalMarks.TryParse(table["SPECTRAL_NORM"], out var norm) && norm == 100;

        MeasuredMedium? First(string[] keywords, Func<string?, MeasuredMedium?> read) =>
            keywords.Select(keyword => read(table[keyword])).FirstOrDefault(medium => medium is not null);
    }
}
