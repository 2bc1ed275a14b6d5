using System.Xml.Linq;
using static System.FormattableString;
using static ColorPipe.XmlReadings;

namespace ColorPipe;

/// <summary>
/// CxF3 (ISO 17972). An Object holds its drive in DeviceColorValues and its reading in ColorValues. X-Rite's programs put
/// the two in separate objects, "Target7" and "Measurement7", with a second round as "OptTarget" and "OptMeasurement".
/// A print's may be there once for each measurement condition, as "M0_Measurement7" and "M2_Measurement7".
/// </summary>
internal sealed class CxfReadings
{
    public const string NoTarget = "the measurement has no RGB target of its own; export the patches with the readings.";

    private readonly RawReadings _raw;
    private readonly CxfColours _colours;

    private CxfReadings(XElement root, RawReadings raw)
    {
        _raw = raw;
        _colours = new(root, raw);
    }

    public static RawReadings Read(XElement root, RawReadings raw)
    {
        var reader = new CxfReadings(root, raw);
        raw.Measured = WrittenDate.Parse(Find(root, "FileInformation", "CreationDate")?.Value);
        raw.Instrument = reader._colours.Instrument;
        reader.ReadObjects([.. Find(root, "Resources", "ObjectCollection")?.Children("Object") ?? []]);
        return raw;
    }

    private static bool HasInks(XElement item) =>
        Find(item, "DeviceColorValues")?.Elements().Any(drive => drive.Name.LocalName is "ColorCMYK" or "ColorCMYKPlusN") == true;

    private static XElement? Drive(XElement item) => Find(item, "DeviceColorValues", "ColorRGB");

    /// <summary>"Opt" for both "OptTarget" and "OptMeasurement".</summary>
    private static string Round(XElement item) =>
        CxfColours.ConditionPrefix.Replace((string?)item.Attribute("ObjectType") ?? "", "")
            .TrimEnd('s').Replace("Measurement", "").Replace("Target", "");

    private static string Serial(XElement item) =>
        (string?)item.Attribute("Name") is { } name ? name[name.AsSpan().TrimEnd("0123456789").Length..] : "";

    private void ReadObjects(List<XElement> objects)
    {
        var measurements = objects.FindAll(item => Find(item, "ColorValues") is { HasElements: true });
        var targets = objects.Except(measurements).Where(item => Drive(item) is not null).ToLookup(Round);
        var waiting = targets.SelectMany(round => round).GroupBy(item => (Round(item), Serial(item)))
            .ToDictionary(same => same.Key, same => new Queue<XElement>(same));
        foreach (var item in _colours.Choose(measurements))
        {
            var line = SafeXml.Line(item);
            var drive = Drive(item);
            var name = drive is null ? null : (string?)item.Attribute("Name");
            var round = targets.Count == 1 && !targets.Contains(Round(item)) ? targets.First().Key : Round(item);
            if (drive is null && waiting.TryGetValue((round, Serial(item)), out var queue) && queue.TryDequeue(out var target))
                drive = Drive(target);
            if (drive is null)
                throw _raw.Fault(line, objects.Exists(HasInks) ? UnreadKinds.Inks : NoTarget);
            _raw.Patches.Add(new(ReadDrive(drive), _colours.Read(item)) { Line = line, Name = name });
        }

        _raw.NoteUnread(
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
}
