// An ICC device link from RGB to RGB, in version 2.4 (ICC.1:2001-04), which every colour engine takes. All is big-endian.
//
//   header       128 bytes: class 'link', both spaces 'RGB '
//   tag table    a count, then a signature, offset and length for each of desc, cprt, pseq and A2B0
//   CPlk         a private tag of type 'text', in a look only: the lines of its recipe
//   A2B0         'mft2', 4 zero bytes, 3, 3, the cube's size n, 0, an unused matrix of 36 bytes, two lengths i and o,
//                then 16-bit codes: three input curves of i, n³ nodes with blue running fastest, three output curves of o
using System.Buffers.Binary;

namespace ColorPipe;

internal sealed class IccLinkFormat() : LutFormat("ICC device link", ".icc", ".icm")
{
    // Half a 16-bit code, and a hair for rounding.
    private const double HalfCode = 0.51 / 65535;

    // Places in bytes, from ICC.1:2001-04: in the header, and in a lut16Type.
    private const int HeaderBytes = 128, VersionAt = 8, ClassAt = 12, DateAt = 24, SignatureAt = 36, IlluminantAt = 68,
        MatrixAt = 12, CurveSizesAt = 48;

    private const int MaxCubeSize = 255;
    private const int MaxCurveSize = 4096;
    private const int TableHeaderBytes = 52;

    private static readonly Table1D Straight = new([0, 0, 0, 1, 1, 1], Domain.Unit);

    private static ReadOnlySpan<byte> TextType => "text\0\0\0\0"u8;

    public override bool Recognises(LutSource start) =>
        IccProfile.Recognises(start.Bytes) && start.Bytes.AsSpan(12).StartsWith("link"u8);

    public override bool IsLut(LutSource start) => Recognises(start);

    public override Lut Read(LutSource source)
    {
        if (!Recognises(source) || !source.Bytes.AsSpan(16).StartsWith("RGB RGB "u8))
            throw source.Fault(null, "this is no device link from RGB to RGB; of ICC profiles, only those are LUTs.");
        ReadOnlySpan<byte> table = IccProfile.Tag(source.Path, source.Bytes, "A2B0"u8);
        if (table.Length < TableHeaderBytes || !table.StartsWith("mft2"u8))
            throw source.Fault(null, "the link has no whole lut16 table; export it as ICC version 2, or as .cube.");
        var size = (int)table[10];
        var inputs = Word(table[48..]);
        var outputs = Word(table[50..]);
        var nodes = size * size * size;
        var isWhole = table.Length >= TableHeaderBytes + 6 * (inputs + nodes + outputs);
        if (!isWhole || table[8..10] is not [3, 3] || Math.Min(size, Math.Min(inputs, outputs)) < 2)
            throw source.Fault(null, "the link's table is broken or cut short; export it again.");
        if (IccProfile.Description(IccProfile.Tag(source.Path, source.Bytes, "desc"u8)) is { } description)
            source.Labels.Add(LutLabels.TitleMark + description);
        if (IccProfile.Tag(source.Path, source.Bytes, "CPlk"u8).AsSpan() is var recipe && recipe.StartsWith(TextType))
            source.Labels.Add(TextDecoder.Decode(recipe[TextType.Length..]).TrimEnd('\0'));
        source.Bits = 16;
        var codes = table[TableHeaderBytes..];
        var cube = new Table3D(size, Entries.SwapAxes(Values(codes[(6 * inputs)..], nodes, planar: false), size), Domain.Unit);
        LutOperation[] steps =
        [
            new Table1D(Values(codes, inputs, planar: true), Domain.Unit), cube,
            new Table1D(Values(codes[(6 * (inputs + nodes))..], outputs, planar: true), Domain.Unit),
        ];
        return source.ToLut(Name, [.. steps.Where(step => step is not Table1D curve || !IsStraight(curve))]);
    }

    public override IReadOnlyList<LutOperation> Write(Baker baker, Stream stream)
    {
        var form = baker.Shaped(baker.UnitDomain(), sharedDomains: false).WithUnitCube();
        if (form.Cube?.Size > MaxCubeSize)
            throw baker.Refusal($"a device link holds at most {MaxCubeSize} nodes a side; lower {Settings.SaveSize}.");
        var shaper = form.Shaper is null ? Straight : Shorten(form.Shaper, baker);
        var places = form.Cube is null
            ? baker.Quantise(shaper.Values, 16)
            : Entries.Map(shaper.Values, (place, _) => Code(place) / 65535.0);
        shaper = new(places, Domain.Unit);
        var cube = form.Cube is null
            ? new Table3D(2, Entries.Sample(8, node => CubeLattice.Place(node, 2)), Domain.Unit)
            : new Table3D(form.Cube.Size, baker.Quantise(form.Cube.Values, 16), Domain.Unit);
        var lut = baker.Lut;
        var title = string.Join('\n', [LutLabels.OneLine(lut.Title) ?? "ColorPipe LUT", .. LutLabels.Marks(lut)]);
        WriteProfile(stream,
        [
            ("desc", [.. "desc\0\0\0\0"u8, .. Long(title.Length + 1), .. Ascii(title), .. new byte[1 + 78]]),
            ("cprt", Text("No copyright is stated.")),
            ("pseq", [.. "pseq\0\0\0\0"u8, .. Long(0)]),
            ("A2B0", Table(shaper, cube)),
            .. RecipeTags(lut),
        ]);
        return form.Shaper is null ? [cube] : [shaper, cube];
    }

    private static (string Name, byte[] Data)[] RecipeTags(Lut lut) =>
        lut.Recipe is { } recipe ? [("CPlk", Text(string.Join('\n', recipe.Lines())))] : [];

    private static byte[] Text(string text) => [.. TextType, .. Ascii(text), 0];

    private static Table1D Shorten(Table1D curve, Baker baker)
    {
        if (curve.Size <= MaxCurveSize)
            return curve;
        baker.Note($"A device link's curves hold {MaxCurveSize} nodes, so they are resampled to that.");
        return new(
            Entries.Sample(MaxCurveSize, node => curve.Apply(Rgb.Grey(node / (MaxCurveSize - 1.0)), default)), Domain.Unit);
    }

    private static void WriteProfile(Stream stream, (string Name, byte[] Data)[] tags)
    {
        var offset = IccProfile.TagTable + IccProfile.EntrySize * tags.Length;
        var header = new byte[HeaderBytes];
        Long(offset + tags.Sum(tag => Padded(tag.Data.Length))).CopyTo(header, 0);
        Long(0x02400000).CopyTo(header, VersionAt);
        "linkRGB RGB "u8.CopyTo(header.AsSpan(ClassAt));

        // A fixed date, 1 January 2000, so that the same LUT always gives the same bytes.
        ((ReadOnlySpan<byte>)[0x07, 0xD0, 0, 1, 0, 1]).CopyTo(header.AsSpan(DateAt));
        "acsp"u8.CopyTo(header.AsSpan(SignatureAt));
        ((ReadOnlySpan<byte>)[.. Long(0xF6D6), .. Long(0x10000), .. Long(0xD32D)]).CopyTo(header.AsSpan(IlluminantAt)); // D50
        stream.Write([.. header, .. Long(tags.Length)]);
        foreach (var (name, data) in tags)
        {
            stream.Write([.. Ascii(name), .. Long(offset), .. Long(data.Length)]);
            offset += Padded(data.Length);
        }

        foreach (var (_, data) in tags)
        {
            stream.Write(data);
            stream.Write(new byte[Padded(data.Length) - data.Length]);
        }

        static int Padded(int length) => (length + 3) & ~3;
    }

    private static byte[] Table(Table1D shaper, Table3D cube)
    {
        var table = new byte[TableHeaderBytes + 2 * (shaper.Values.Length + cube.Values.Length + Straight.Values.Length)];
        ((ReadOnlySpan<byte>)[.. "mft2\0\0\0\0"u8, 3, 3, (byte)cube.Size]).CopyTo(table);
        for (var diagonal = 0; diagonal < 9; diagonal += 4)
            Long(1 << 16).CopyTo(table, MatrixAt + 4 * diagonal); // 1 in 16.16 fixed point
        Long(shaper.Size << 16 | Straight.Size).CopyTo(table, CurveSizesAt);
        var position = TableHeaderBytes;
        Put(shaper.Values, planar: true);
        Put(Entries.SwapAxes(cube.Values, cube.Size), planar: false);
        Put(Straight.Values, planar: true);
        return table;

        void Put(ReadOnlySpan<float> values, bool planar)
        {
            for (var i = 0; i < values.Length; i++)
                BinaryPrimitives.WriteUInt16BigEndian(
                    table.AsSpan(position + 2 * Slot(i, values.Length / 3, planar)), Code(values[i]));
            position += 2 * values.Length;
        }
    }

    private static float[] Values(ReadOnlySpan<byte> codes, int nodes, bool planar)
    {
        var values = new float[3 * nodes];
        for (var i = 0; i < values.Length; i++)
            values[i] = Word(codes[(2 * Slot(i, nodes, planar))..]) / 65535f;
        return values;
    }

    private static bool IsStraight(Table1D curve) =>
        curve.Values.ToArray().Index().All(entry => Math.Abs(entry.Item - entry.Index / 3 / (curve.Size - 1.0)) < HalfCode);

    private static int Slot(int entry, int nodes, bool planar) => planar ? entry % 3 * nodes + entry / 3 : entry;

    private static ushort Code(double value) => (ushort)Entries.Code(Math.Clamp(value, 0, 1), 16);

    private static int Word(ReadOnlySpan<byte> bytes) => BinaryPrimitives.ReadUInt16BigEndian(bytes);

    private static byte[] Long(int value) => [(byte)(value >> 24), (byte)(value >> 16), (byte)(value >> 8), (byte)value];

    private static byte[] Ascii(string text) => [.. text.Select(letter => char.IsAscii(letter) ? (byte)letter : (byte)'?')];
}
