using static System.FormattableString;

namespace ColorPipe;

/// <summary>Settles what a file's spectra are, says so, and turns them into XYZ. All formats go through here.</summary>
internal sealed class RawSpectra
{
    // As a fraction: a fluorescent ink reaches about 3. In percent, no chart is so dark throughout.
    private const double MostFraction = 5;

    private const string Unsaid = "The file does not say what its spectra are";

    private readonly RawReadings _raw;
    private readonly Illuminant? _lamp;
    private readonly double _whole;
    private readonly Dictionary<double[], SpectralWeights> _weights = [];

    private RawSpectra(RawReadings raw, Illuminant? lamp, double whole)
    {
        _raw = raw;
        _whole = whole;
        _lamp = lamp;
    }

    /// <summary>Makes a table's spectra its reading. Null where it has none, or its other columns are to be read.</summary>
    public static RawSpectra? Choose(Table table, ReadingColumns columns, RawReadings raw)
    {
        var wavelengths = columns.Wavelengths;
        var hasColours = columns.Kind != ReadingKind.Spectrum;
        if (hasColours && !Illuminant.CoversVisible(wavelengths))
            return null;
        foreach (var name in columns.Bands.Select(column => columns.Names[column]))
        {
            raw.Medium ??= name.Medium;
            raw.AreSpectraInPercent |= name.RgbScale == 100;
        }

        // Cells that are no numbers are met, with their line, when the rows are read.
        var spectra = table.Rows.Where(row => !ReadingColumns.IsHeader(row.Cells)).Select(row => new Spectrum(
            wavelengths,
            Array.ConvertAll(columns.Bands, column => DecimalMarks.TryParse(row[column], out var value) ? value : 0)));
        var chosen = Choose(spectra, hasColours, raw);
        if (chosen is not null)
            columns.ReadBands();
        return chosen;
    }

    /// <summary>Null where the colours beside the spectra are to be read. A print's spectra come first, a light's last.</summary>
    public static RawSpectra? Choose(IEnumerable<Spectrum> spectra, bool hasColours, RawReadings raw)
    {
        var medium = raw.Options.Spectra ?? raw.Medium;
        if (medium == MeasuredMedium.Emissive)
            return hasColours ? null : OfLight(raw, "Computed XYZ from the spectra, as light that reached the probe.");
        var survey = SpectralSurvey.Of(spectra);
        if (medium is not null)
            return OfPrint(raw, medium.Value, survey, hasColours);

        var isLampGiven = raw.Options.Illuminant is not null;
        if (survey.IsLikePrint ? raw.IsPrintImplied || isLampGiven : raw.IsPrintImplied && !hasColours)
            return OfPrint(raw, MeasuredMedium.Reflective, survey, hasColours);
        var isInNits = (raw.Options.LuminanceUnit ?? raw.Unit) is LuminanceUnit.Nits or LuminanceUnit.FootLamberts;
        var remedy = $"set {raw.Option(Settings.Spectra)} to emission, reflectance or transmittance";
        if (isLampGiven || (survey.IsLikePrint && !hasColours && !isInNits))
            throw raw.Fault(null, $"the file does not say whether its spectra are of light, a print or a film; {remedy}.");
        if (!hasColours)
            return OfLight(raw, $"{Unsaid}, so they were taken as emitted light; to be sure, {remedy}.");
        if (survey.IsLikePrint)
            raw.Notes.Add($"{Unsaid}, so its own colours were read; to use the spectra, {remedy}.");
        raw.IsPrintImplied = survey.IsLikePrint;
        return null;
    }

    /// <summary>Refuses bands that do not rise through the visible range in steps of 20 nm or less.</summary>
    /// <param name="spectrum">Spectra on the same bands should share one array of them.</param>
    /// <param name="line">Where the bands are stated.</param>
    public Xyz ToXyz(Spectrum spectrum, int line)
    {
        var bands = spectrum.Wavelengths;
        if (!_weights.TryGetValue(bands, out var weights))
        {
            if (!Illuminant.CoversVisible(bands))
                throw _raw.Fault(line, "the spectra do not cover 400–700 nm in steps of 20 nm or less; export all, or XYZ.");
            weights = _lamp is null ? SpectralWeights.OfLight(bands) : SpectralWeights.Under(bands, _lamp, _whole);
            _weights[bands] = weights;
        }

        return weights.ToXyz(spectrum.Values);
    }

    private static RawSpectra OfLight(RawReadings raw, string note)
    {
        raw.Medium = MeasuredMedium.Emissive;
        raw.Unit = LuminanceUnit.Relative;
        raw.Notes.Add(note);
        return new(raw, null, 1);
    }

    private static RawSpectra OfPrint(RawReadings raw, MeasuredMedium medium, SpectralSurvey survey, bool hasColours)
    {
        var isFilm = medium == MeasuredMedium.Transmissive;
        var kind = isFilm ? "transmittance" : "reflectance";
        if (survey.Peak > 100 * MostFraction)
        {
            throw raw.Fault(null, Invariant($"the spectra reach {survey.Peak:G4}, which is no {kind} in fractions or percent; ")
                + $"correct them, or set {raw.Option(Settings.Spectra)} to emission.");
        }

        var isPercent = raw.AreSpectraInPercent || survey.Peak > MostFraction;
        var reading = $"as {kind} in {(isPercent ? "percent" : "fractions")}";
        raw.Notes.Add(raw.Options.Spectra is not null ? $"Read the spectra {reading}."
            : raw.Medium is null ? $"{Unsaid}, so they were taken {reading}; "
                + $"{raw.Option(Settings.Spectra)} overrides this."
            : $"Read the spectra {reading}; {raw.Option(Settings.Spectra)} overrides this.");

        var lamp = raw.Options.Illuminant ?? (isFilm ? Illuminant.Xenon : Illuminant.D50);
        raw.Notes.Add($"Computed XYZ under {(lamp == Illuminant.Xenon ? "a xenon projector lamp" : lamp.Name)}"
            + (hasColours ? ", in place of the file's own colours" : "")
            + (raw.Options.Illuminant is null ? $"; {raw.Option(Settings.Illuminant)} chooses another lamp." : "."));
        raw.Medium = medium;
        raw.Unit = LuminanceUnit.Relative;
        raw.IlluminantName = lamp.Name;
        raw.IsLit = true;
        return new(raw, lamp, isPercent ? 100 : 1);
    }
}
