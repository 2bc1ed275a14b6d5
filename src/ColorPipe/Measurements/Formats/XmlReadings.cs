using System.Xml.Linq;

namespace ColorPipe;

/// <summary>What the XML formats share. Kept apart, so that reading text loads no XML code.</summary>
internal static class XmlReadings
{
    public static RawReadings Read(string source, string text, MeasurementReadOptions options)
    {
        var root = SafeXml.Parse(text, source);
        return root.Name.LocalName switch
        {
            "CxF" when Cxf2Readings.Recognises(root) => Cxf2Readings.Read(root, new(source, "X-Rite CxF2", options)),
            "CXF" => throw new ColorPipeException(
                source, null, "this is CxF1, which ColorPipe does not read; export CxF3 or CGATS."),
            "CxF" => CxfReadings.Read(root, new(source, "X-Rite CxF3", options)),
            "builder_color_space" => BcsReadings.Read(root, new(source, "ColourSpace .bcs", options)),
            var name => throw new ColorPipeException(
                source, null, $"this is XML of {Table.Quote(name)}, not of readings; give CxF or a ColourSpace .bcs."),
        };
    }

    /// <summary>The first element down a path of names, in any namespace.</summary>
    public static XElement? Find(XElement? parent, params ReadOnlySpan<string> path)
    {
        foreach (var name in path)
            parent = parent?.Children(name).FirstOrDefault();
        return parent;
    }

    /// <summary>The numbers in three children.</summary>
    public static Vector3D Triple(RawReadings raw, XElement parent, string first, string second, string third)
    {
        return new(Child(first), Child(second), Child(third));

        double Child(string name) => Find(parent, name) is { } child
            ? Number(raw, child, child.Value)
            : throw raw.Fault(SafeXml.Line(parent), $"<{parent.Name.LocalName}> has no <{name}>; export the file again.");
    }

    public static Xyz XyLuminance(RawReadings raw, XElement parent)
    {
        var values = Triple(raw, parent, "x", "y", "Y");
        return raw.FromChromaticity(SafeXml.Line(parent), new(values.X, values.Y), values.Z);
    }

    /// <summary>Relative XYZ from the children L, A and B, under the named illuminant or else D50.</summary>
    public static Xyz FromLab(RawReadings raw, XElement parent, string? illuminant)
    {
        var white = raw.Options.LabWhite ?? ColumnName.Parse(illuminant ?? "D50").White ?? throw raw.Fault(SafeXml.Line(parent),
            $"the white of the Lab readings is neither D50 nor D65; give {raw.Option(Settings.LabWhite)}.");
        raw.Unit = LuminanceUnit.Relative;
        return Triple(raw, parent, "L", "A", "B").AsLab().ToXyz(white.ToXyz(100));
    }

    public static double Number(RawReadings raw, XElement element, string? text) =>
        DecimalMarks.TryParse(text?.Trim(), out var value)
            ? value
            : throw raw.Fault(SafeXml.Line(element),
                $"{Table.Quote(text ?? "")} in <{element.Name.LocalName}> is not a number; correct it or export it again.");
}
