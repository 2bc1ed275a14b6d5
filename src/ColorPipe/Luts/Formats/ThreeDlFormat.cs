// .3dl, of Autodesk's Lustre and Flame. Entries are integer codes, whose depth a header or a comment may state.
//
//   # INPUT RANGE: bits   LUTCalc and DisplayCAL: the depth of the mesh,
//   # OUTPUT RANGE: bits  and that of the entries
//   3DMESH                Lustre
//   Mesh k bits           Lustre: 2^k + 1 nodes a side, and the depth of the entries
//   0 64 128 ... 1023     the mesh: an input code for each node; optional
//   r g b                 n³ rows, with blue running fastest
//   LUT8                  Lustre
//   gamma 1.0             Lustre
using System.Text.RegularExpressions;

namespace ColorPipe;

internal sealed partial class ThreeDlFormat() : LutFormat(".3dl", ".3dl")
{
    // Codes that all lie under the first suit no depth, and the second is 16 times any depth's top. Lustre's finest mesh.
    private const int LeastPeak = 128, MostCode = 1 << 20, MostLustreCells = 128;

    /// <summary>The comment by which a file with no header keeps its depth.</summary>
    private const string DepthMark = "Bit depth: ";

    private const int MaxEntries = 3 * (Table3D.MaxSize * Table3D.MaxSize * Table3D.MaxSize + 1);

    public override IReadOnlyList<LutDialect> Dialects => [LutDialect.Lustre, LutDialect.Flame];

    public override bool Recognises(LutSource start)
    {
        var lines = start.Peek();
        if (!lines.Next() || lines.Words() is not [var first, ..] mesh)
            return false;
        if (first is "3DMESH" or "MESH")
            return true;

        // With no header, it takes a mesh, or a depth of ours, and then rows of three codes to tell it from a table of readings.
        var isMesh = first == "0" && mesh.Count > 3 && mesh.All(IsCode) && mesh[^1].Length >= 3;
        return (isMesh || start.Text.AsSpan().IndexOf("# Bit depth: "u8) >= 0)
            && lines.Next() && lines.Words() is { Count: 3 } row && row.All(IsCode);

        static bool IsCode(string word) => word.TrimStart('-').All(char.IsAsciiDigit);
    }

    public override Lut Read(LutSource source)
    {
        var lines = source.Lines();
        int? headerSize = null;
        int? headerBits = null;
        var isLustre = false;
        for (lines.Expect("its rows"); !lines.AtNumber || lines.StartsWith("3DMESH"); lines.Expect("its rows"), isLustre = true)
        {
            var keyword = lines.Keyword();
            if (keyword == "MESH")
            {
                headerSize = (1 << lines.Integer("the mesh", 0, 7)) + 1;
                headerBits = lines.Integer("the bit depth", 8, 16);
            }
            else if (keyword != "3DMESH")
                throw Unknown(lines, keyword);
            lines.EndLine();
        }

        var (mesh, codes) = ReadCodes(source, lines);
        var rows = codes.Count / 3;
        var size = headerSize ?? (int)Math.Round(Math.Cbrt(rows));
        if (size == 3 && rows == 28 && mesh.Count == 0)
        {
            mesh = codes[..3];
            codes = codes[3..];
            rows = 27;
        }
        if (rows != size * size * size || size < 2)
        {
            var promised = Math.Pow(headerSize ?? mesh.Count, 3);
            throw promised > rows && promised <= MaxEntries
                ? lines.TooFewRows(rows, (int)promised)
                : lines.Fault($"{rows} rows do not fill the cube; copy or export the file again.");
        }

        var entries = System.Runtime.InteropServices.CollectionsMarshal.AsSpan(codes);
        var maxCode = Entries.MaxCode(Depth(source, headerBits, Entries.Span(entries).Max));
        var cube = new Table3D(size, Entries.Map(Entries.SwapAxes(entries, size), (code, _) => code / maxCode), Domain.Unit);
        var name = isLustre ? ".3dl (Lustre)" : ".3dl (Flame)";
        return Shaper(source, mesh, size) is { } shaper ? source.ToLut(name, shaper, cube) : source.ToLut(name, cube);
    }

    public override IReadOnlyList<LutOperation> Write(Baker baker, Stream stream)
    {
        var dialect = baker.Options.Dialect;
        var size = baker.CubeSize(Domain.Unit);
        var lustreSize = Math.Min((int)System.Numerics.BitOperations.RoundUpToPowerOf2((uint)size - 1), MostLustreCells) + 1;
        if (dialect == LutDialect.Lustre && lustreSize != size && baker.Options.Size is not null)
            throw baker.Refusal($"a Lustre mesh cannot have {size} nodes; "
                + $"use {Settings.SaveSize with { Value = lustreSize }} or {Settings.FlameDialect}.");
        size = dialect == LutDialect.Lustre ? lustreSize : size;
        var isLustre = dialect != LutDialect.Flame && size == lustreSize;
        var cube = baker.UnitCube(size);
        var peak = Math.Min(Entries.Span(cube.Values).Max, 1);

        // Most readers guess the depth from the highest entry, and take a dark LUT for what it is only at 16 bits.
        var bits = baker.Options.Bits ?? (IsGuessed(12) || !IsGuessed(16) ? 12 : 16);
        if (!IsGuessed(bits))
            baker.Note($"Programs that guess the depth from the highest entry, as OpenColorIO does, will not find {bits} bits.");
        cube = new(size, baker.Quantise(cube.Values, bits), Domain.Unit);

        using var writer = new LineWriter(stream);
        writer.Comments(LutLabels.Lines(baker.Lut).Where(line => !line.StartsWith(DepthMark, StringComparison.Ordinal)));
        writer.Line(isLustre ? $"3DMESH\nMesh {int.Log2(size - 1)} {bits}" : $"# {DepthMark}{bits}");

        // OpenColorIO would take a mesh of two or three codes for a row.
        for (var node = 0; node < size && size > 3; node++)
            writer.Integer(isLustre ? Math.Min(node * 1024 / (size - 1), 1023) : EvenCode(node), node == size - 1);
        var values = Entries.SwapAxes(cube.Values, size);
        for (var i = 0; i < values.Length; i++)
            writer.Integer((int)Entries.Code(values[i], bits), i % 3 == 2);
        if (isLustre)
            writer.Line("LUT8\ngamma 1.0");
        return [cube];

        int EvenCode(int node) => (int)Entries.Code(node / (size - 1.0), 10);

        bool IsGuessed(int depth) => Entries.Code(peak, depth) is var code && code >= LeastPeak && Guess(code) == depth;
    }

    /// <summary>The least usual depth that holds the peak with a stop of headroom, which is OpenColorIO's rule.</summary>
    private static int Guess(double peak) => peak < 512 ? 8 : peak < 2048 ? 10 : peak < 8192 ? 12 : 16;

    private static (List<float> Mesh, List<float> Codes) ReadCodes(LutSource source, LineReader lines)
    {
        var (mesh, codes) = (new List<float>(), new List<float>());
        while (!lines.AtLineEnd && codes.Count <= Table1D.MaxSize)
            codes.Add(Code());
        lines.EndLine();
        if (codes.Count != 3)
            (mesh, codes) = (codes, mesh);
        while (lines.Next())
        {
            if (!lines.AtNumber)
                ReadTrailer(source, lines);
            else if (codes.Count < MaxEntries)
                codes.AddRange([Code(), Code(), Code()]);
            else
                throw lines.Fault($"the table is above the limit of {Table3D.MaxSize}³ rows.");
            lines.EndLine();
        }

        return (mesh, codes);

        float Code() => lines.Integer("an entry", -MostCode, MostCode);
    }

    private static void ReadTrailer(LutSource source, LineReader lines)
    {
        var keyword = lines.Keyword();
        if (keyword is not ("GAMMA" or "LUT8" or "LUT10" or "LUT12" or "LUT16"))
            throw Unknown(lines, keyword);
        if (keyword == "GAMMA" && lines.Number() != 1)
            source.Note("Its gamma line is not applied, as in OpenColorIO.");
    }

    private static int Depth(LutSource source, int? headerBits, float peak)
    {
        var marked = Enumerable.Range(8, 9).Cast<int?>().FirstOrDefault(bits => source.Labels.Comments.Remove(DepthMark + bits));
        var stated = TakeStatedDepth(source, "output");
        source.Bits = source.Options.Bits ?? headerBits ?? marked ?? stated;
        if (source.Bits is null)
        {
            source.Bits = Guess(peak);
            source.Notes.Add(
                $"No depth is stated, so {source.Bits} bits is guessed from the highest entry, {(int)peak}; "
                + $"{Settings.ReadBits} sets it.");
        }
        else if (source.Options.Bits is null && Guess(peak) > source.Bits && peak >= 2 << source.Bits)
        {
            throw source.Fault(
                null, $"the header says {source.Bits} bits, but an entry is {(int)peak}; "
                + $"set the depth with {Settings.ReadBits}.");
        }

        return source.Bits.Value;
    }

    /// <summary>The depth that a comment gives a side, in bits or as the top code. It would be untrue of another file.</summary>
    private static int? TakeStatedDepth(LutSource source, string side)
    {
        var comments = source.Labels.Comments;
        var found = comments.Select(line => StatedDepth().Match(line))
            .FirstOrDefault(match => match.Groups["side"].Value.Equals(side, StringComparison.OrdinalIgnoreCase));
        if (found is null)
            return null;
        comments.Remove(found.Value);
        var number = int.Parse(found.Groups["number"].Value, CultureInfo.InvariantCulture);
        return Enumerable.Range(8, 9).Cast<int?>().FirstOrDefault(bits => number == bits || (1 << bits) - number is 0 or 1);
    }

    [GeneratedRegex(@"^(?<side>input|output)[\s_]*(?:range|(?:bit)?[\s_]*depth|bits)[\s:=]*(?<number>[0-9]{1,5})[\s-]*(?:bits?)?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex StatedDepth();

    /// <summary>An uneven mesh as a curve before the cube. Writers round an even one in several ways.</summary>
    private static Table1D? Shaper(LutSource source, List<float> mesh, int size)
    {
        var stated = TakeStatedDepth(source, "input");
        if (mesh.Count == 0)
            return null;
        if (mesh.Count == 1 || mesh.Max() < LeastPeak)
            throw source.Fault(null, "the first line of numbers is neither a mesh nor a row of three; export the LUT again.");
        var maxCode = (float)Entries.MaxCode(stated is { } bits && mesh.Max() <= 1 << bits ? bits : Guess(mesh.Max()));
        if (mesh.Count != size)
            source.Notes.Add(
                $"The mesh has {mesh.Count} codes but the rows make a cube of {size}³; check that the file is whole.");
        if (mesh.Index().All(node => Math.Abs(node.Item - node.Index * maxCode / (mesh.Count - 1)) < 2))
            return null;
        source.Notes.Add("The mesh is uneven, and is applied as a shaper, as in OpenColorIO.");
        return new(Entries.Triple([.. mesh.Select(code => code / maxCode)]), Domain.Unit);
    }

    private static ColorPipeException Unknown(LineReader lines, string word) =>
        lines.Fault($"{Table.Quote(word)} is neither a .3dl keyword nor a code; correct it, or start the line with #.");
}
