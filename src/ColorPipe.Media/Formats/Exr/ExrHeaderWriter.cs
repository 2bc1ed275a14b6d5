using System.Text;

namespace ColorPipe.Media;

/// <summary>Makes the headers of a file.</summary>
internal static class ExrHeaderWriter
{
    /// <summary>The attributes of the part that holds the new pixels.</summary>
    public static List<ExrAttribute> Attributes(ExrOutput output, IReadOnlyList<ExrChannel> channels, int chunkCount)
    {
        var part = output.Source?.Layer.Part;
        List<ExrAttribute> attributes =
        [
            ChannelList(channels),
            new("compression", "compression", [(byte)output.Coding]),
            Window("dataWindow", output.DataWindow),
            Window("displayWindow", output.DisplayWindow),
            new("lineOrder", "lineOrder", [0]),
            ExrAttribute.OfFloats("pixelAspectRatio", "float", 1),
            ExrAttribute.OfFloats("screenWindowCenter", "v2f", 0, 0),
            ExrAttribute.OfFloats("screenWindowWidth", "float", 1),
        ];
        if (output.Source?.Exr.IsMultiPart == true)
        {
            attributes.Add(part!.Required("name", "string", 0));
            attributes.Add(ExrAttribute.OfText("type", "scanlineimage"));
            attributes.Add(ExrAttribute.OfIntegers("chunkCount", "int", chunkCount));
        }

        foreach (var attribute in output.Attributes ?? part?.Attributes ?? [])
        {
            if (!attribute.IsStructural)
                attributes.Add(attribute);
        }

        var names = new HashSet<string>();
        attributes.Reverse();
        attributes.RemoveAll(attribute => !names.Add(attribute.Name));
        attributes.Reverse();
        return attributes;
    }

    /// <summary>The start of the file, up to the first table of chunks.</summary>
    public static byte[] Bytes(IReadOnlyList<IReadOnlyList<ExrAttribute>> headers, int flags)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        var hasLongNames = headers.Any(header => header.Any(a => Math.Max(a.Name.Length, a.Type.Length) > ExrFile.ShortName));
        writer.Write(ExrFile.Magic);
        writer.Write(ExrFile.Version | flags | (hasLongNames ? ExrFile.LongNamesFlag : 0));
        foreach (var header in headers)
        {
            foreach (var attribute in header)
            {
                WriteName(writer, attribute.Name);
                WriteName(writer, attribute.Type);
                writer.Write(attribute.Value.Length);
                writer.Write(attribute.Value);
            }

            WriteName(writer, "");
        }

        if ((flags & ExrFile.MultiPartFlag) != 0)
            WriteName(writer, "");
        return bytes.ToArray();
    }

    private static ExrAttribute Window(string name, ExrBox box) =>
        ExrAttribute.OfIntegers(name, "box2i", box.X, box.Y, box.Right - 1, box.Bottom - 1);

    private static ExrAttribute ChannelList(IReadOnlyList<ExrChannel> channels)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        foreach (var channel in channels)
        {
            WriteName(writer, channel.Name);
            writer.Write((int)channel.Sample);
            writer.Write(channel.IsLinear ? 1 : 0);
            writer.Write(channel.XSampling);
            writer.Write(channel.YSampling);
        }

        WriteName(writer, "");
        return new("channels", "chlist", bytes.ToArray());
    }

    private static void WriteName(BinaryWriter writer, string name) => writer.Write(Encoding.Latin1.GetBytes(name + "\0"));
}
