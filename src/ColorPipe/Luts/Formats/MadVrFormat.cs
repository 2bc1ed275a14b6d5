// .3dlut, of madVR: a node for every 8-bit colour. All is little-endian.
//
//   0    '3DLT', version 1, a program's name in 32 bytes, and its version in 8
//   48   three input depths, the input encoding (0 for RGB), the output depth, the output encoding
//   72   the offset and size of the parameters; the offset of the table, its compression (0), and its size, twice
//        parameters: lines such as "Input_Primaries xr yr xg yg xb yb xw yw", "Input_Range 16 235" and "Output_Range 16 235"
//        table: B, G, R for each of 256³ nodes, with blue running fastest; a 16-bit video code is 256 times the 8-bit one
using System.Buffers.Binary;
using System.Text;

namespace ColorPipe;

internal sealed class MadVrFormat() : LutFormat("madVR .3dlut", ".3dlut")
{
    private const int Size = 256, NodeBytes = 6, PlaneBytes = Size * Size * NodeBytes, TableBytes = Size * PlaneBytes;

    // Places in bytes. The last two are the writer's choice, and are ArgyllCMS's.
    private const int NameAt = 8, FieldsAt = 48, FieldCount = 12, ParametersAt = 512, TableAt = 16384;

    private const string VideoRange = "16 235", FullRange = "0 255";

    public override bool KeepsRecipe => false;

    public override bool Recognises(LutSource start) => start.Bytes.AsSpan().StartsWith("3DLT"u8);

    public override Lut Read(LutSource source)
    {
        var bytes = source.Bytes;
        if (!Recognises(source) || bytes.Length < FieldsAt + 4 * FieldCount)
            throw source.Fault(null, "this is no madVR .3dlut of version 1; export it again.");
        var fields = Enumerable.Range(0, FieldCount)
            .Select(field => (long)BinaryPrimitives.ReadUInt32LittleEndian(bytes.AsSpan(FieldsAt + 4 * field))).ToArray();
        if (fields is not [8, 8, 8, 0, 16, 0, var textAt, var textBytes, var tableAt, 0, _, _])
            throw source.Fault(null, "ColorPipe reads a .3dlut from 8-bit RGB to 16-bit RGB, uncompressed; export it so.");
        if (textAt + textBytes > bytes.Length || tableAt + TableBytes > bytes.Length)
            throw source.Fault(null, "the file is cut off; copy or export it again.");
        var parameters = Encoding.Latin1.GetString(bytes, (int)textAt, (int)Math.Min(textBytes, TableAt))
            .Split(['\r', '\n', '\0'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        var (isVideoIn, isVideoOut) = (IsVideo("Input_Range"), IsVideo("Output_Range"));
        if (isVideoIn || isVideoOut)
            source.Note("Its video levels are read as a full-range LUT, less the codes beyond black and white.");
        if (bytes.AsSpan((int)tableAt + TableBytes).StartsWith("cal1"u8))
            source.Note("The video card's curves that follow the table are not applied.");
        var first = isVideoIn ? VideoLevels.Black : 0;
        var lattice = new CubeLattice(isVideoIn ? VideoLevels.White - first + 1 : Size);
        source.Bits = 16;
        return source.ToLut(Name, new Table3D(lattice.Size, Entries.Sample(lattice.Count, Node), Domain.Unit));

        bool IsVideo(string side) =>
            Array.Find(parameters, line => line.StartsWith(side, StringComparison.Ordinal))?[side.Length..].Trim() switch
            {
                null or VideoRange => true,
                FullRange => false,
                _ => throw source.Fault(null, $"{side} is neither {VideoRange} nor {FullRange}; export it as either."),
            };

        Rgb Node(int node)
        {
            var row = (first + lattice.Index(node, 0)) * Size + first + lattice.Index(node, 1);
            var at = (int)tableAt + (row * Size + first + lattice.Index(node, 2)) * NodeBytes;
            return new(Entry(at + 4), Entry(at + 2), Entry(at));
        }

        double Entry(int at) => BinaryPrimitives.ReadUInt16LittleEndian(bytes.AsSpan(at)) is var code && isVideoOut
            ? VideoLevels.Level(code / 256.0)
            : code / 65535.0;
    }

    public override IReadOnlyList<LutOperation> Write(Baker baker, Stream stream)
    {
        var table = new CodeTable(VideoLevels.For(baker, Name, Size));
        stream.Write(Header(baker));
        var plane = new byte[PlaneBytes];
        for (var red = 0; red < Size; red++)
        {
            Parallel.For(0, Size, green => table.WriteRow(red, green, plane.AsSpan(green * Size * NodeBytes)));
            stream.Write(plane);
        }

        return table.Levels.InOwnRanges(table);
    }

    private static byte[] Header(Baker baker)
    {
        if (baker.Options.InputSpace is null)
            baker.Note($"The file tells madVR that the LUT takes BT.709's primaries; {Settings.SaveInputSpace} names others.");
        var space = (baker.Options.InputSpace ?? ColourDevice.Standard("rec709")).Describe();
        var primaries = new[] { space.Red - space.Black, space.Green - space.Black, space.Blue - space.Black, space.White }
            .Select(Chromaticity.FromXyz).Select(point => FormattableString.Invariant($"{point.X:F6} {point.Y:F6}"));
        var text = $"Input_Primaries {string.Join(' ', primaries)}\r\nInput_Range {VideoRange}\r\nOutput_Range {VideoRange}\r\n";
        var header = new byte[TableAt];
        "3DLT\u0001"u8.CopyTo(header);
        "ColorPipe"u8.CopyTo(header.AsSpan(NameAt));
        int[] fields = [8, 8, 8, 0, 16, 0, ParametersAt, text.Length + 1, TableAt, 0, TableBytes, TableBytes];
        foreach (var (index, field) in fields.Index())
            BinaryPrimitives.WriteInt32LittleEndian(header.AsSpan(FieldsAt + 4 * index), field);
        Encoding.ASCII.GetBytes(text, header.AsSpan(ParametersAt));
        return header;
    }

    /// <summary>The file's table, worked out node by node, since holding it would take 200 MB.</summary>
    private sealed class CodeTable(VideoLevels levels) : LutOperation
    {
        private const int ReportedSize = 18;

        private static readonly Domain Covered = Domain.Between(VideoLevels.Level(0), VideoLevels.Level(Size - 1));

        public VideoLevels Levels => levels;

        public void WriteRow(int red, int green, Span<byte> row)
        {
            for (var blue = 0; blue < Size; blue++)
            {
                var codes = Codes(new(red, green, blue));
                for (var channel = 0; channel < 3; channel++)
                    BinaryPrimitives.WriteUInt16LittleEndian(row[(blue * NodeBytes + 4 - 2 * channel)..], (ushort)codes[channel]);
            }
        }

        public override Rgb Apply(Rgb input, Interpolation interpolation)
        {
            Span<int> nodes = stackalloc int[8];
            Span<double> weights = stackalloc double[8];
            var count = Table3D.Weigh(Covered.Normalise(input), Size, interpolation, nodes, weights);
            var sum = default(Vector3D);
            for (var i = 0; i < count; i++)
                sum += Codes(new CubeLattice(Size).Indices(nodes[i])) * weights[i];
            return sum.Map(code => VideoLevels.Level(code / 256)).AsRgb();
        }

        /// <summary>The span of the entries is that of every fifteenth node.</summary>
        public override LutStep Describe() => LutStep.OfTable("3d", Size, Covered, Entries.Sample(
            new CubeLattice(ReportedSize).Count, node => Apply(Covered.At(CubeLattice.Place(node, ReportedSize)), default)));

        private static double Quantise(double level) => Math.Clamp(Math.Round(VideoLevels.Code(level) * 256), 0, ushort.MaxValue);

        private Vector3D Codes(Vector3D node)
        {
            var result = levels.Apply(new(VideoLevels.Level(node.X), VideoLevels.Level(node.Y), VideoLevels.Level(node.Z)));
            return new(Quantise(result.X), Quantise(result.Y), Quantise(result.Z));
        }
    }
}
