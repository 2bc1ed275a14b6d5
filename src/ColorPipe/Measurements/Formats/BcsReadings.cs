using System.Xml.Linq;
using static ColorPipe.XmlReadings;

namespace ColorPipe;

/// <summary>
/// ColourSpace and LightSpace .bcs: builder_color_space holds head and data. Each patch in data has stimuli (red, green
/// and blue, from 0 to 1) and results (XYZ or xyY, in cd/m²).
/// </summary>
internal static class BcsReadings
{
    public static RawReadings Read(XElement root, RawReadings raw)
    {
        raw.Device = (string?)root.Attribute("name");
        raw.Instrument = Find(root, "head", "probe_name")?.Value;
        raw.Measured = WrittenDate.Parse(Find(root, "head", "created")?.Value);
        raw.RgbScale = 1;
        raw.Unit = LuminanceUnit.Nits;
        var unread = new List<int>();
        foreach (var patch in root.Children("data").SelectMany(data => data.Children("patch")))
        {
            var line = SafeXml.Line(patch);
            var stimuli = Find(patch, "stimuli") ?? throw raw.Fault(line, "the patch has no <stimuli>; export the file again.");
            var drive = Triple(raw, stimuli, "red", "green", "blue").AsRgb();
            if (Find(patch, "results", "XYZ") is { } xyz)
                raw.Patches.Add(new(drive, Triple(raw, xyz, "X", "Y", "Z").AsXyz()) { Line = line });
            else if (Find(patch, "results", "xyY") is { } xyY)
                raw.Patches.Add(new(drive, XyLuminance(raw, xyY)) { Line = line });
            else
                unread.Add(line);
        }

        raw.NoteLeftOut(unread, "the patch has no XYZ");
        var count = raw.Patches.Count + unread.Count;
        var claim = (string?)Find(root, "data")?.Attribute("frames");
        if (int.TryParse(claim, CultureInfo.InvariantCulture, out var frames) && frames != count)
            raw.Notes.Add(FormattableString.Invariant($"The file announces {frames} patches but holds {count}."));
        return raw;
    }
}
