using System.Buffers.Binary;
using System.Text;

namespace ColorPipe.Media;

/// <summary>The header of one part of a file. What cannot be understood is refused only when it is asked for.</summary>
internal sealed class ExrPart(PictureFile file, int index, IReadOnlyList<ExrAttribute> attributes, int flags)
{
    /// <summary>After a channel's name: its type, a flag and two sampling rates, of four bytes each.</summary>
    private const int ChannelFieldBytes = 16;

    private ExrChannel[]? _channels;

    public int Index => index;

    /// <summary>All of them, in the file's order.</summary>
    public IReadOnlyList<ExrAttribute> Attributes => attributes;

    public string? Name => Text("name");

    public bool IsDeep => (flags & ExrFile.MultiPartFlag) == 0
        ? (flags & ExrFile.DeepFlag) != 0
        : Text("type") is "deepscanline" or "deeptile";

    public bool IsTiled => (flags & (ExrFile.MultiPartFlag | ExrFile.DeepFlag)) == 0
        ? (flags & ExrFile.TiledFlag) != 0
        : Text("type") is "tiledimage" or "deeptile";

    /// <summary>True where there are smaller levels of a mip or rip map, which are never read.</summary>
    public bool HasLevels => IsTiled && (Required("tiles", "tiledesc", 9).Value[8] & 15) != 0;

    public ExrCoding Coding => (ExrCoding)Required("compression", "compression", 1).Value[0];

    /// <summary>Where there are pixels.</summary>
    public ExrBox DataWindow => Window("dataWindow");

    /// <summary>The picture's frame.</summary>
    public ExrBox DisplayWindow => Window("displayWindow");

    /// <summary>In the order of their names, which is that of their samples.</summary>
    public IReadOnlyList<ExrChannel> Channels => _channels ??= ReadChannels();

    public float? PixelAspectRatio => Find("pixelAspectRatio", "float", 4)?.Float(0);

    public double? FramesPerSecond => Find("framesPerSecond", "rational", 8) is { } ratio && ratio.Integer(1) != 0
        ? (double)ratio.Integer(0) / (uint)ratio.Integer(1)
        : null;

    /// <summary>The time and flags of SMPTE ST 12-1 in its 60-field packing: BCD, with drop-frame in bit 6.</summary>
    public uint? TimeCode => (uint?)Find("timeCode", "timecode", 8)?.Integer(0);

    /// <summary>x and y of red, green, blue and white.</summary>
    public float[]? Chromaticities =>
        Find("chromaticities", "chromaticities", 32) is { } found ? [.. Enumerable.Range(0, 8).Select(found.Float)] : null;

    /// <summary>The attribute, if it is there with that type and at least so many bytes.</summary>
    public ExrAttribute? Find(string name, string type, int leastBytes = 0)
    {
        foreach (var attribute in attributes)
        {
            if (attribute.Name == name && attribute.Type == type && attribute.Value.Length >= leastBytes)
                return attribute;
        }

        return null;
    }

    public string? Text(string name) => Find(name, "string")?.Text.TrimEnd('\0');

    public ExrAttribute Required(string name, string type, int leastBytes) =>
        Find(name, type, leastBytes) ?? throw file.Damaged($"its header has no {name}");

    private ExrBox Window(string name)
    {
        var box = Required(name, "box2i", 16);
        long left = box.Integer(0), top = box.Integer(1);
        var width = box.Integer(2) - left + 1;
        var height = box.Integer(3) - top + 1;
        PictureLimits.Check(file.Path, width, height);
        ExrLimits.Check(file, Math.Max(Math.Abs(left), Math.Abs(top)), ExrLimits.Coordinate, "pixels from origin to window");
        return new((int)left, (int)top, (int)width, (int)height);
    }

    private ExrChannel[] ReadChannels()
    {
        var channels = new List<ExrChannel>();
        for (var rest = Required("channels", "chlist", 1).Value.AsSpan(); rest is [not 0, ..];)
        {
            var end = rest.IndexOf((byte)0);
            if (end is < 0 or > ExrFile.LongName || end + 1 + ChannelFieldBytes > rest.Length)
                throw file.Damaged("its list of channels is cut short");
            var fields = rest[(end + 1)..];
            var channel = new ExrChannel(
                Encoding.Latin1.GetString(rest[..end]),
                (ExrSample)BinaryPrimitives.ReadInt32LittleEndian(fields),
                IsLinear: fields[4] != 0,
                BinaryPrimitives.ReadInt32LittleEndian(fields[8..]),
                BinaryPrimitives.ReadInt32LittleEndian(fields[12..]));
            if (channel.Sample is < ExrSample.UInt or > ExrSample.Float || channel.XSampling < 1 || channel.YSampling < 1)
                throw file.Damaged("a channel has an unknown type or sampling");
            channels.Add(channel);
            ExrLimits.Check(file, channels.Count, ExrLimits.Channels, "channels in a part");
            rest = fields[ChannelFieldBytes..];
        }

        channels.Sort((a, b) => string.CompareOrdinal(a.Name, b.Name));
        for (var i = 1; i < channels.Count; i++)
        {
            if (channels[i].Name == channels[i - 1].Name)
                throw file.Damaged("two channels have one name");
        }

        return channels.Count > 0 ? [.. channels] : throw file.Damaged("it has no channels");
    }
}
