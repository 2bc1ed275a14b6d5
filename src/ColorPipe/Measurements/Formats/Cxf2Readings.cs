using System.Xml.Linq;
using static ColorPipe.XmlReadings;

namespace ColorPipe;

/// <summary>
/// CxF2, as older X-Rite programs put it in profiles: Palette holds ColorSet, which holds Color. Each has its drive in
/// ColorSpaceRGB, from 0 to 1 whatever its ColorDepth, and its reading beside it.
/// </summary>
internal static class Cxf2Readings
{
    private const string Emissive = "ColorSpaceEmissiveCIEXYZ", Lab = "ColorSpaceCIELab";

    public static bool Recognises(XElement root) => Find(root, "Palette") is not null;

    public static RawReadings Read(XElement root, RawReadings raw)
    {
        raw.Measured = WrittenDate.Parse(Find(root, "Preamble", "Header", "ChangeHistory")?.Value);
        var unread = new List<int>();
        string? kind = null;
        foreach (var set in root.Children("Palette").SelectMany(palette => palette.Children("ColorSet")))
        {
            var shared = Find(set, "CollectionColorSpaceSpecification");
            foreach (var item in set.Children("Color"))
            {
                var line = SafeXml.Line(item);
                if (ReadingOf(item, raw) is not { } colour)
                {
                    unread.Add(line);
                    continue;
                }

                if ((kind ??= colour.Name.LocalName) != colour.Name.LocalName)
                    throw raw.Fault(line, $"the readings mix {kind} and {colour.Name.LocalName}; export one kind.");
                var drive = Find(item, "ColorSpaceRGB") ?? throw raw.Fault(line, CxfReadings.NoTarget);
                var name = (string?)item.Attribute("ColorName") is { Length: > 0 } text ? text : null;
                var rgb = Triple(raw, drive, "Red", "Green", "Blue").AsRgb();
                raw.Patches.Add(new(rgb, ReadColour(colour, shared, raw)) { Line = line, Name = name });
            }
        }

        raw.Medium = kind == Emissive ? MeasuredMedium.Emissive : null;
        raw.IsPrintImplied = kind != Emissive;
        raw.NoteUnread(unread, "the colour has no reading");
        return raw;
    }

    private static XElement? ReadingOf(XElement item, RawReadings raw)
    {
        var colour = Find(item, Emissive) ?? Find(item, "ColorSpaceCIEXYZ") ?? Find(item, Lab);
        if (colour is null && item.Elements().Any(child => child.Name.LocalName.Contains("Spectr", StringComparison.Ordinal)))
            throw raw.Fault(SafeXml.Line(item), "these are CxF2 spectra, which ColorPipe does not read; export CxF3 or CGATS.");
        return colour;
    }

    private static Xyz ReadColour(XElement colour, XElement? shared, RawReadings raw)
    {
        var kind = colour.Name.LocalName;
        var name = $"ColorSpaceSpecification{(kind == Emissive ? "Emissive" : "Spectrum")}Tristimulus";
        var specification = Find(colour, name) is { HasElements: true } own ? own : Find(shared, name);
        if (Find(specification, "FieldOfView")?.Value.Contains("10", StringComparison.Ordinal) == true)
            throw raw.Fault(SafeXml.Line(colour), "the reading is for the 10° observer; export it for the 2° observer.");
        return kind == Lab
            ? FromLab(raw, colour, Find(specification, "IlluminationOptions", "Illuminant")?.Value)
            : Triple(raw, colour, "X", "Y", "Z").AsXyz();
    }
}
