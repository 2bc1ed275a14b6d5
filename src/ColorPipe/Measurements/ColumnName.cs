using System.Text;

namespace ColorPipe;

/// <summary>What a column's name says: "RGB_R", "Red (8-bit)", "Y (cd/m²)", "X′" or "SPEC_380".</summary>
internal sealed class ColumnName
{
    // In nm: wider than any spectrometer for colour reads.
    private const double ShortestBand = 200, LongestBand = 1000;

    private bool _isMeasured;

    /// <summary>
    /// A fixed spelling such as R, X', u', Lv, L* or name, or a bare letter of XYZ, xyY or Lab in the file's own case.
    /// Null where the name holds any word that is not known here, so that "Target Y" is never taken for a reading.
    /// </summary>
    public string? Symbol { get; private set; }

    public int? RgbScale { get; private set; }

    public bool? IsLegalRange { get; private set; }

    public LuminanceUnit? Unit { get; private set; }

    public Chromaticity? White { get; private set; }

    /// <summary>In nanometres, for a band of a spectrum.</summary>
    public double? Wavelength { get; private set; }

    /// <summary>What a band is of, where its name says: "R_380" or "Transmittance 380 nm".</summary>
    public MeasuredMedium? Medium { get; private set; }

    /// <summary>True where every word was understood.</summary>
    public bool IsKnown { get; private set; } = true;

    public static ColumnName Parse(string text)
    {
        var name = new ColumnName();
        var words = text.Length > 100 ? ["?"] : Words(text);
        var symbols = new List<string>();
        for (var i = 0; i < words.Count; i++)
        {
            if (!name.TakeQualifier(words[i].ToLowerInvariant(), i > 0 ? words[i - 1].ToLowerInvariant() : ""))
                symbols.Add(words[i]);
        }

        name.TakeSymbols(symbols);
        return name;
    }

    /// <summary>Runs of letters, numbers and single signs. "InputR" is two words.</summary>
    private static List<string> Words(string text)
    {
        var words = new List<string>();
        var word = new StringBuilder();
        foreach (var letter in text + " ")
        {
            var isNumber = char.IsAsciiDigit(letter) || (letter is '.' or ',' && word.Length == 3 && char.IsAsciiDigit(word[0]));
            var continues = word.Length > 0 && (char.IsAsciiDigit(word[0])
                ? isNumber
                : char.IsLetter(letter) && !(char.IsUpper(letter) && word.Length >= 3 && char.IsLower(word[^1])));
            if (!continues && word.Length > 0)
            {
                words.Add(word.ToString());
                word.Clear();
            }

            if (continues || char.IsLetter(letter) || char.IsAsciiDigit(letter))
                word.Append(letter);
            else if (letter is '%' or '*' or '\'' or '′' or '’' or '´')
                words.Add(letter is '%' or '*' ? letter.ToString() : "prime");
        }

        return words;
    }

    private bool TakeQualifier(string word, string previous)
    {
        switch (word)
        {
            case "cd" or "cdm" or "nit" or "nits":
                Unit = LuminanceUnit.Nits;
                return true;
            case "fl" or "ftl" or "footlambert" or "footlamberts" or "lambert" or "lamberts":
            case "l" when previous is "ft" or "foot":
                Unit = LuminanceUnit.FootLamberts;
                return true;
            case "ft" or "foot" when previous is "cd" or "per":
                Unit = LuminanceUnit.Relative;
                return false;

            // Light on the screen, or in another unit, still stands in a fixed ratio to its luminance.
            case "lux" or "lx" or "fc" or "mcd" or "kcd":
            case "relative" or "rel" or "normalised" or "normalized":
                Unit = LuminanceUnit.Relative;
                return true;
            case "%" or "percent" or "pct":
                RgbScale = 100;
                return true;
            case "8" or "10" or "12" or "16":
                RgbScale = (1 << int.Parse(word, CultureInfo.InvariantCulture)) - 1;
                return true;
            case "1" when previous == "0":
            case "100" or "255" or "1023" or "4095" or "65535":
                RgbScale = int.Parse(word, CultureInfo.InvariantCulture);
                return true;
            case "235" when previous == "16":
            case "940" when previous == "64":
                RgbScale = word == "235" ? 255 : 1023;
                IsLegalRange = true;
                return true;
            case "measured" or "measurement" or "meas" or "reading" or "probe":
                _isMeasured = true;
                return true;
            case "legal" or "limited" or "narrow" or "video" or "full":
                IsLegalRange = word != "full";
                return true;
            case "50" or "65" when previous == "d":
                White = word == "50" ? Chromaticity.D50 : Chromaticity.D65;
                return true;
            case "2":
                return previous is "m" or "cdm" or "1931";
            default:
                return word is "0" or "64" or "d" or "m" or "mâ" or "sqm" or "per" or "to" or "bit" or "bits" or "range" or "rgb"
                    or "xyz" or "cie" or "1931" or "in" or "input" or "drive" or "code" or "codes" or "cv" or "value" or "values"
                    or "device" or "dcdm" or "stimulus" or "signal" or "level" or "levels" or "ft" or "foot" or "patch"
                    or "sample" or "screen" or "colour" or "color" or "spec" or "spectral" or "spectrum" or "nm"
                    or "chromaticity";
        }
    }

    private static MeasuredMedium? MediumOf(string word) => word switch
    {
        "r" or "refl" => MeasuredMedium.Reflective,
        "t" or "trans" => MeasuredMedium.Transmissive,
        _ => MediumEvidence.InLabel(word),
    };

    private void TakeSymbols(List<string> symbols)
    {
        var key = string.Join(' ', symbols).ToLowerInvariant();
        var medium = symbols is [var first, _] ? MediumOf(first.ToLowerInvariant()) : null;
        var number = medium is null ? key : symbols[1];
        if (DecimalMarks.TryParse(number, out var wavelength) && wavelength is >= ShortestBand and < LongestBand)
        {
            Wavelength = wavelength;
            Medium = medium;
            return;
        }

        Symbol = key switch
        {
            // Calibration programs list the RGB that they work back from a reading beside the RGB that they sent.
            "r" or "red" or "g" or "green" or "blue" when _isMeasured => null,
            "b" when _isMeasured && symbols[0] == "B" => null,
            "x" or "y" or "z" or "l" or "a" or "b" => symbols[0],
            "r" or "red" or "r prime" => "R",
            "g" or "green" or "g prime" => "G",
            "blue" or "b prime" => "B",
            "x prime" or "xprime" => "X'",
            "y prime" or "yprime" => "Y'",
            "z prime" or "zprime" => "Z'",
            "u prime" => "u'",
            "v prime" => "v'",
            "xyy x" => "x",
            "xyy y" => "y",
            "xyy capy" or "lv" or "lum" or "luminance" or "luminance y" or "y luminance" => "Lv",
            "" when Unit is LuminanceUnit.Nits or LuminanceUnit.FootLamberts => "Lv",
            "l *" or "lab l" or "lab l *" => "L*",
            "a *" or "lab a" or "lab a *" => "a*",
            "b *" or "lab b" or "lab b *" => "b*",
            "name" or "label" or "description" => "name",
            "unit" or "units" or "luminance unit" or "y unit" => "unit",
            "target r" or "target red" => "target R",
            "target g" or "target green" => "target G",
            "target b" or "target blue" => "target B",
            "position" or "pos" or "location" => "position",
            _ => null,
        };
        IsKnown = Symbol is not null || key.Length == 0;
    }
}
