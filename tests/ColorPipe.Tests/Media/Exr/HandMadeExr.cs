using System.Runtime.InteropServices;
using System.Text;
using ColorPipe.Media;

namespace ColorPipe.Tests;

/// <summary>An uncompressed part, laid out as "OpenEXR File Layout" says, with nothing of our own writer.</summary>
internal sealed record HandMadeExr(params ExrChannel[] Channels)
{
    public ExrBox Data { get; init; } = new(0, 0, 4, 2);

    /// <summary>By the channel's name, x and y.</summary>
    public Func<string, int, int, double> Value { get; init; } = (_, _, _) => 0.5;

    public bool BottomFirst { get; init; }

    /// <summary>They stand for the usual ones of the same names.</summary>
    public ExrAttribute[] Attributes { get; init; } = [];

    public static HandMadeExr Of(params string[] names) => new([.. names.Select(name => new ExrChannel(name, ExrSample.Half))]);

    public static ExrAttribute Box(string name, ExrBox box) =>
        ExrAttribute.OfIntegers(name, "box2i", box.X, box.Y, box.X + box.Width - 1, box.Y + box.Height - 1);

    public static byte[] File(params HandMadeExr[] parts)
    {
        var isMultiPart = parts.Length > 1;
        List<byte> bytes = [0x76, 0x2F, 0x31, 0x01, 2, (byte)(isMultiPart ? 0x10 : 0), 0, 0];
        foreach (var part in parts)
            bytes.AddRange([.. part.Header(isMultiPart), 0]);
        if (isMultiPart)
            bytes.Add(0);
        var start = bytes.Count + 8 * parts.Sum(part => part.Data.Height);
        List<byte> chunks = [];
        foreach (var (index, part) in parts.Index())
        {
            var offsets = new long[part.Data.Height];
            var rows = Enumerable.Range(part.Data.Y, part.Data.Height);
            foreach (var y in part.BottomFirst ? rows.Reverse() : rows)
            {
                offsets[y - part.Data.Y] = start + chunks.Count;
                var row = part.Row(y);
                chunks.AddRange([.. isMultiPart ? Integers(index) : [], .. Integers(y, row.Length), .. row]);
            }

            bytes.AddRange(MemoryMarshal.AsBytes(offsets.AsSpan()));
        }

        return [.. bytes, .. chunks];
    }

    public HandMadeExr With(params ExrAttribute[] attributes) => this with { Attributes = [.. attributes, .. Attributes] };

    public HandMadeExr Named(string name) => With(ExrAttribute.OfText("name", name));

    public byte[] Bytes() => File(this);

    private static byte[] Integers(params int[] values) => MemoryMarshal.AsBytes(values.AsSpan()).ToArray();

    private static byte[] Name(string name) => Encoding.Latin1.GetBytes(name + "\0");

    private IEnumerable<ExrChannel> Sorted() => Channels.OrderBy(channel => channel.Name, StringComparer.Ordinal);

    private IEnumerable<byte> Header(bool isMultiPart)
    {
        var list = Sorted().SelectMany(c => Name(c.Name).Concat(Integers((int)c.Sample, 0, c.XSampling, c.YSampling)));
        ExrAttribute[] usual =
        [
            new("channels", "chlist", [.. list, 0]),
            new("compression", "compression", [0]),
            Box("dataWindow", Data),
            Box("displayWindow", Data),
            new("lineOrder", "lineOrder", [(byte)(BottomFirst ? 1 : 0)]),
            ExrAttribute.OfFloats("pixelAspectRatio", "float", 1),
            ExrAttribute.OfFloats("screenWindowCenter", "v2f", 0, 0),
            ExrAttribute.OfFloats("screenWindowWidth", "float", 1),
        ];
        ExrAttribute[] ofParts =
            isMultiPart ? [ExrAttribute.OfText("type", "scanlineimage"), new("chunkCount", "int", Integers(Data.Height))] : [];
        return Attributes.Concat(usual).Concat(ofParts).DistinctBy(attribute => attribute.Name)
            .SelectMany(a => Name(a.Name).Concat(Name(a.Type)).Concat(Integers(a.Value.Length)).Concat(a.Value));
    }

    private byte[] Row(int y)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        foreach (var channel in Sorted().Where(channel => y % channel.YSampling == 0))
        {
            for (var x = Data.X; x < Data.X + Data.Width; x += channel.XSampling)
            {
                var value = Value(channel.Name, x, y);
                if (channel.Sample == ExrSample.Half)
                    writer.Write((Half)value);
                else if (channel.Sample == ExrSample.Float)
                    writer.Write((float)value);
                else
                    writer.Write((uint)value);
            }
        }

        return bytes.ToArray();
    }
}
