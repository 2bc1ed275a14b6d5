using System.Text.RegularExpressions;
using System.Xml.Linq;
using static ColorPipe.XmlReadings;

namespace ColorPipe;

/// <summary>The readings in CxF3's ColorValues. Each names a ColorSpecification, which says how it was taken.</summary>
internal sealed partial class CxfColours
{
    private static readonly string[] Kinds =
        ["ColorEmissiveCIEXYZ", "ColorCIEXYZ", "ColorEmissiveCIExyY", "ColorCIExyY", "ColorCIELab"];

    // M2 holds no fluorescence, so it is the one reflectance that is true under any lamp.
    private static readonly MeasurementCondition[] Preferred =
        [MeasurementCondition.M2, MeasurementCondition.M1, MeasurementCondition.M0, MeasurementCondition.M3];

    private readonly RawReadings _raw;
    private readonly Dictionary<string, XElement> _specifications = [];
    private readonly Dictionary<(double First, double Step, int Count), double[]> _bands = [];
    private MeasurementCondition? _condition;
    private RawSpectra? _spectra;
    private string? _kind;

    public CxfColours(XElement root, RawReadings raw)
    {
        _raw = raw;
        foreach (var specification in Find(root, "Resources", "ColorSpecificationCollection")?.Elements() ?? [])
            _specifications[(string?)specification.Attribute("Id") ?? ""] = specification;
    }

    public string? Instrument => _specifications.Values
        .Select(specification => Find(specification, "MeasurementSpec", "Device", "Model")?.Value)
        .FirstOrDefault(model => model is not null);

    /// <summary>A measurement condition at the start of a name, as in "M2_Measurement" and "M2_UVExcluded".</summary>
    [GeneratedRegex("^M[0-3](_|$)")]
    public static partial Regex ConditionPrefix { get; }

    /// <summary>Chooses a measurement condition and a kind of reading, and gives the objects that have the first.</summary>
    public List<XElement> Choose(List<XElement> measurements)
    {
        ChooseCondition(measurements);
        var chosen = measurements.FindAll(item => Values(item).Any());
        if (chosen.Count == 0 || (SpectrumOf(chosen[0]) ?? ColourOf(chosen[0])) is not { } first)
            return chosen;
        var specification = Specification(first);
        _raw.Medium = MediumEvidence.InLabel(Find(specification, "MeasurementSpec", "MeasurementType")?.Value)
            ?? MediumEvidence.InLabel(first.Name.LocalName);
        _raw.IlluminantName = Find(specification, "TristimulusSpec", "Illuminant")?.Value.Trim();
        if (SpectrumOf(chosen[0]) is not null)
        {
            var spectra = chosen.Select(SpectrumOf).OfType<XElement>().Select(ReadSpectrum);
            _spectra = RawSpectra.Choose(spectra, hasColours: ColourOf(chosen[0]) is not null, _raw);
        }

        return chosen;
    }

    public Xyz Read(XElement item)
    {
        var colour = (_spectra is null ? ColourOf(item) ?? SpectrumOf(item) : SpectrumOf(item) ?? ColourOf(item))
            ?? throw _raw.Fault(SafeXml.Line(item), "the reading is not XYZ, xyY, Lab or a spectrum; export one of those.");
        var kind = colour.Name.LocalName;
        if ((_kind ??= kind) != kind)
            throw _raw.Fault(SafeXml.Line(colour), $"the readings mix {_kind} and {kind}; export one kind.");
        if (_spectra is not null)
            return _spectra.ToXyz(ReadSpectrum(colour), SafeXml.Line(colour));

        var tristimulus = Find(Specification(colour), "TristimulusSpec");
        if (Find(tristimulus, "Observer")?.Value.Trim() == "10_Degree")
            throw _raw.Fault(SafeXml.Line(colour), "the reading is for the 10° observer; export it for the 2° observer.");
        return kind switch
        {
            "ColorCIELab" => FromLab(_raw, colour, Find(tristimulus, "Illuminant")?.Value),
            "ColorCIExyY" or "ColorEmissiveCIExyY" => XyLuminance(_raw, colour),
            _ => Triple(_raw, colour, "X", "Y", "Z").AsXyz(),
        };
    }

    private void ChooseCondition(List<XElement> measurements)
    {
        var held = measurements.SelectMany(Values).Select(ConditionOf).OfType<MeasurementCondition>().Distinct().Order().ToList();
        if (held.Count == 0)
            return;
        var option = _raw.Option(Settings.Condition);
        _condition = _raw.Condition = _raw.Options.Condition ?? Array.Find(Preferred, held.Contains);
        if (!held.Contains(_condition.Value))
            throw _raw.Fault(null, $"the file holds no {_condition} readings; {option} takes {string.Join(" or ", held)}.");
        if (held.Count > 1)
            _raw.Notes.Add($"Read the {_condition} readings, of {string.Join(", ", held)}; {option} chooses among them.");
    }

    private MeasurementCondition? ConditionOf(XElement colour)
    {
        var lamp = Find(Specification(colour), "MeasurementSpec", "Device", "DeviceIllumination")?.Value.Trim();
        string?[] names = [(string?)colour.Parent!.Parent!.Attribute("ObjectType"), lamp];
        return Array.Find(names, name => ConditionPrefix.IsMatch(name ?? "")) is { } stated
            ? Enum.Parse<MeasurementCondition>(stated[..2])
            : null;
    }

    /// <summary>An object's readings, less those of other conditions once one is chosen.</summary>
    private IEnumerable<XElement> Values(XElement item) => Find(item, "ColorValues")!.Elements()
        .Where(colour => _condition is null || (ConditionOf(colour) ?? _condition) == _condition);

    private XElement? ColourOf(XElement item) => Values(item).Where(colour => Kinds.Contains(colour.Name.LocalName))
        .MinBy(colour => Array.IndexOf(Kinds, colour.Name.LocalName));

    private XElement? SpectrumOf(XElement item) => Values(item).FirstOrDefault(colour =>
        colour.Name.LocalName is "EmissiveSpectrum" or "ReflectanceSpectrum" or "TransmittanceSpectrum");

    private XElement? Specification(XElement colour) =>
        _specifications.GetValueOrDefault((string?)colour.Attribute("ColorSpecification") ?? "");

    private Spectrum ReadSpectrum(XElement spectrum)
    {
        var range = Find(Specification(spectrum), "MeasurementSpec", "WavelengthRange")
            ?? (spectrum.Attribute("Increment") is null ? null : spectrum)
            ?? throw _raw.Fault(SafeXml.Line(spectrum), "the spectrum has no WavelengthRange; export the file again.");
        var first = Number(_raw, range, (string?)spectrum.Attribute("StartWL") ?? (string?)range.Attribute("StartWL"));
        var step = Number(_raw, range, (string?)range.Attribute("Increment"));
        var words = spectrum.Value.Split((char[]?)null, Table.MaxColumns + 1, StringSplitOptions.RemoveEmptyEntries);
        Table.CheckSize(_raw.Source, SafeXml.Line(spectrum), 0, words.Length, 0);
        if (!_bands.TryGetValue((first, step, words.Length), out var bands))
            _bands[(first, step, words.Length)] = bands = [.. words.Select((_, index) => first + index * step)];
        return new(bands, Array.ConvertAll(words, word => Number(_raw, spectrum, word)));
    }
}
