using System.Xml.Linq;
using static System.FormattableString;
using static ColorPipe.XmlReadings;

namespace ColorPipe;

/// <summary>
/// CxF3 (ISO 17972). An Object holds its drive in DeviceColorValues and its reading in ColorValues. X-Rite's programs put
/// the two in separate objects, "Target7" and "Measurement7", with a second round as "OptTarget" and "OptMeasurement".
/// </summary>
internal sealed class CxfReadings
{
    private readonly RawReadings _raw;
    private readonly Dictionary<string, XElement> _specifications = [];
    private readonly Dictionary<(double First, double Step, int Count), SpectralWeights> _weights = [];
    private string? _kind;

    private CxfReadings(RawReadings raw) => _raw = raw;

    public static RawReadings Read(XElement root, RawReadings raw)
    {
        var reader = new CxfReadings(raw);
        foreach (var specification in Find(root, "Resources", "ColorSpecificationCollection")?.Elements() ?? [])
            reader._specifications[(string?)specification.Attribute("Id") ?? ""] = specification;
        raw.Measured = WrittenDate.Parse(Find(root, "FileInformation", "CreationDate")?.Value);
        raw.Instrument = reader._specifications.Values
            .Select(specification => Find(specification, "MeasurementSpec", "Device", "Model")?.Value)
            .FirstOrDefault(model => model is not null);
        reader.ReadObjects([.. Find(root, "Resources", "ObjectCollection")?.Children("Object") ?? []]);
        return raw;
    }

    private static XElement? Drive(XElement item) => Find(item, "DeviceColorValues", "ColorRGB");

    /// <summary>"Opt" for both "OptTarget" and "OptMeasurement".</summary>
    private static string Round(XElement item) =>
        ((string?)item.Attribute("ObjectType") ?? "").TrimEnd('s').Replace("Measurement", "").Replace("Target", "");

    private static string Serial(XElement item) =>
        (string?)item.Attribute("Name") is { } name ? name[name.AsSpan().TrimEnd("0123456789").Length..] : "";

    private void ReadObjects(List<XElement> objects)
    {
        var measurements = objects.FindAll(item => Find(item, "ColorValues") is { HasElements: true });
        var targets = objects.Except(measurements).Where(item => Drive(item) is not null).ToLookup(Round);
        var waiting = targets.SelectMany(round => round).GroupBy(item => (Round(item), Serial(item)))
            .ToDictionary(same => same.Key, same => new Queue<XElement>(same));
        foreach (var item in measurements)
        {
            var line = SafeXml.Line(item);
            var drive = Drive(item);
            var name = drive is null ? null : (string?)item.Attribute("Name");
            var round = targets.Count == 1 && !targets.Contains(Round(item)) ? targets.First().Key : Round(item);
            if (drive is null && waiting.TryGetValue((round, Serial(item)), out var queue) && queue.TryDequeue(out var target))
                drive = Drive(target);
            if (drive is null)
                throw _raw.Fault(line, "the measurement has no RGB target of its own; export the patches with the readings.");
            _raw.Patches.Add(new(ReadDrive(drive), ReadColour(Find(item, "ColorValues")!)) { Line = line, Name = name });
        }

        _raw.NoteLeftOut(
            [.. waiting.Values.SelectMany(queue => queue).Select(SafeXml.Line).Order()], "the target has no measurement");
    }

    private Rgb ReadDrive(XElement drive)
    {
        const int DefaultMaxRange = 255;
        var top = Find(drive, "MaxRange") is { } range ? Number(_raw, range, range.Value) : DefaultMaxRange;
        if (top != (int)top || !DriveScale.IsTop((int)top) || (_raw.RgbScale ??= (int)top) != top)
        {
            throw _raw.Fault(SafeXml.Line(drive),
                Invariant($"MaxRange {top} is unusual or differs between patches; export all on a scale such as 255 or 1023."));
        }

        return Triple(_raw, drive, "R", "G", "B").AsRgb();
    }

    private Xyz ReadColour(XElement values)
    {
        var colour = Find(values, "ColorEmissiveCIEXYZ") ?? Find(values, "ColorCIEXYZ") ?? Find(values, "ColorEmissiveCIExyY")
            ?? Find(values, "ColorCIExyY") ?? Find(values, "ColorCIELab") ?? Find(values, "EmissiveSpectrum")
            ?? throw _raw.Fault(SafeXml.Line(values),
                "the reading is not XYZ, xyY, Lab or an emissive spectrum; export XYZ under the viewing lamp.");
        var specification = _specifications.GetValueOrDefault((string?)colour.Attribute("ColorSpecification") ?? "");
        var kind = colour.Name.LocalName;
        if (kind != "EmissiveSpectrum" && Find(specification, "TristimulusSpec", "Observer")?.Value.Trim() == "10_Degree")
            throw _raw.Fault(SafeXml.Line(colour), "the reading is for the 10° observer; export it for the 2° observer.");
        if ((_kind ??= kind) != kind)
            throw _raw.Fault(SafeXml.Line(colour), $"the readings mix {_kind} and {kind}; export one kind.");

        var type = Find(specification, "MeasurementSpec", "MeasurementType")?.Value ?? "";
        if (kind is "ColorCIELab" or "EmissiveSpectrum" || type.Contains("Reflectance") || type.Contains("Transmittance"))
            _raw.Unit = LuminanceUnit.Relative;
        return kind switch
        {
            "ColorCIELab" => Triple(_raw, colour, "L", "A", "B").AsLab().ToXyz(LabWhite(colour, specification).ToXyz(100)),
            "EmissiveSpectrum" => ReadSpectrum(colour, Find(specification, "MeasurementSpec", "WavelengthRange")),
            "ColorCIExyY" or "ColorEmissiveCIExyY" => XyLuminance(_raw, colour),
            _ => Triple(_raw, colour, "X", "Y", "Z").AsXyz(),
        };
    }

    private Chromaticity LabWhite(XElement colour, XElement? specification) => _raw.Options.LabWhite
        ?? ColumnName.Parse(Find(specification, "TristimulusSpec", "Illuminant")?.Value ?? "D50").White
        ?? throw _raw.Fault(SafeXml.Line(colour),
            $"the white of the Lab readings is neither D50 nor D65; give {_raw.Option(Settings.LabWhite)}.");

    private Xyz ReadSpectrum(XElement spectrum, XElement? range)
    {
        if (range is null)
            throw _raw.Fault(SafeXml.Line(spectrum), "the spectrum has no WavelengthRange; export the file again.");
        var first = Number(_raw, range, (string?)spectrum.Attribute("StartWL") ?? (string?)range.Attribute("StartWL"));
        var step = Number(_raw, range, (string?)range.Attribute("Increment"));
        var words = spectrum.Value.Split((char[]?)null, Table.MaxColumns + 1, StringSplitOptions.RemoveEmptyEntries);
        Table.CheckSize(_raw.Source, SafeXml.Line(spectrum), 0, words.Length, 0);
        if (!_weights.TryGetValue((first, step, words.Length), out var weights))
        {
            weights = SpectralWeights.For([.. words.Select((_, index) => first + index * step)], _raw, SafeXml.Line(spectrum));
            _weights[(first, step, words.Length)] = weights;
        }

        return weights.ToXyz(Array.ConvertAll(words, word => Number(_raw, spectrum, word)));
    }
}
