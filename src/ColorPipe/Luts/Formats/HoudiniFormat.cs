// .lut, of SideFX's Houdini.
//
//   Version 3
//   Format any
//   Type t                C or CA: one curve; R, G, B, RGB or RGBA: a curve for each letter; 3D; or 3D+1D
//   From min max          the inputs on the first and last node
//   To min max            this, Black and White describe the entries, and change none
//   Length n  or  n m     the cube's size, and that of the curve before it
//   LUT:
//   name { v v ... }      R, G, B, A, RGB, Pre or 3D; a lone cube has no name, and its red runs fastest
namespace ColorPipe;

internal sealed class HoudiniFormat() : LutFormat("Houdini .lut", ".lut")
{
    private const int MostHeaderLines = 16;

    // The format has no comments.
    public override bool KeepsRecipe => false;

    public override bool Recognises(LutSource start)
    {
        var lines = start.Peek();
        var keywords = Enumerable.Range(0, MostHeaderLines).TakeWhile(_ => lines.Next()).Select(_ => lines.Keyword()).ToList();
        return keywords.Contains("VERSION") && keywords.Contains("TYPE") && keywords.Contains("LUT:");
    }

    public override Lut Read(LutSource source)
    {
        var lines = source.Lines();
        var (type, domain, size, curveSize) = ReadHeader(lines, source);
        var blocks = new Dictionary<string, float[]>();
        while (!lines.AtLineEnd || lines.Next())
        {
            var name = BlockName(lines);
            var isCube = type.StartsWith("3D", StringComparison.Ordinal) && name != "PRE";
            var count = isCube ? 3 * size * size * size : name == "PRE" ? curveSize : size;
            if (!blocks.TryAdd(isCube ? "3D" : name, Block(lines, count)))
                throw lines.Fault("this table is given twice; remove the wrong one.");
        }

        if (blocks.Remove("A"))
            source.Note(LutSource.AlphaNote);
        LutOperation[] steps = type switch
        {
            "3D" => [new Table3D(size, Take("3D"), domain)],
            "3D+1D" => [new Table1D(Entries.Triple(Take("PRE")), domain), new Table3D(size, Take("3D"), Domain.Unit)],
            "C" or "CA" or "ALL" => [new Table1D(Entries.Triple(Take(blocks.Keys.FirstOrDefault() ?? "RGB")), domain)],
            _ => [new Table1D(Entries.Interleave([.. "RGB".Select(Channel)]), domain)],
        };
        return blocks.Count == 0 ? source.ToLut(Name, steps) : throw lines.Fault(
            $"a LUT of type {type} has no use for the table {Table.Quote(blocks.Keys.First())}; export it again.");

        float[] Take(string name) => blocks.Remove(name, out var values)
            ? values
            : throw lines.Fault($"the file ends before its {name} table; copy or export it again.");

        float[] Channel(char letter) => type.Contains(letter)
            ? Take($"{letter}")
            : [.. Enumerable.Range(0, size).Select(node => (float)domain.At(Rgb.Grey(node / (size - 1.0))).R)];
    }

    public override IReadOnlyList<LutOperation> Write(Baker baker, Stream stream)
    {
        var form = baker.Shaped(baker.Reach.Shared, sharedDomains: true).WithUnitCube();
        var isAlike = form.Shaper is null || Entries.Triple(Entries.Channel(form.Shaper.Values, 0)).AsSpan()
            .SequenceEqual(form.Shaper.Values);
        if (form.Cube is not null && !isAlike)
            form = new(null, baker.Cube(baker.Reach.Shared));

        // OpenColorIO takes a lone cube to cover 0 to 1, whatever From says.
        if (form is { Shaper: null, Cube: { } wide } && wide.Domain != Domain.Unit)
            form = new(Table1D.Straight.Over(wide.Domain), wide.Over(Domain.Unit));
        if (form.Cube is null && !isAlike)
            baker.Note("OpenColorIO reads no Houdini LUT with a curve for each channel.");
        if (LutLabels.Marks(baker.Lut).Any())
            baker.Note("A Houdini LUT has no place for the marks of legal range.");
        var (version, type, length) = form switch
        {
            { Cube: null } => (1, isAlike ? "C" : "RGB", $"{form.Shaper!.Size}"),
            { Shaper: null } => (2, "3D", $"{form.Cube.Size}"),
            _ => (3, "3D+1D", $"{form.Cube.Size} {form.Shaper.Size}"),
        };
        var (min, max) = form.Steps[0].Reach!.Value;
        using var writer = new LineWriter(stream);
        writer.Line($"Version\t\t{version}\nFormat\t\tany\nType\t\t{type}\nFrom\t\t{LineWriter.Join(min.R, max.R)}");
        writer.Line($"To\t\t0.0 1.0\nBlack\t\t0.0\nWhite\t\t1.0\nLength\t\t{length}\nLUT:");
        string[] curves = type switch { "C" => ["RGB"], "RGB" => ["R", "G", "B"], "3D" => [], _ => ["Pre"] };
        foreach (var (channel, name) in curves.Index())
            WriteBlock(name, Entries.Channel(form.Shaper!.Values, channel), 1);
        if (form.Cube is not null)
            WriteBlock(form.Shaper is null ? "" : "3D", form.Cube.Values, 3);
        return form.Steps;

        void WriteBlock(string name, ReadOnlySpan<float> values, int columns)
        {
            writer.Line($"{name} {{");
            writer.Rows(values, columns);
            writer.Line("}");
        }
    }

    private static (string Type, Domain Domain, int Size, int CurveSize) ReadHeader(LineReader lines, LutSource source)
    {
        var type = "";
        var domain = Domain.Unit;
        var size = 0;
        var curveSize = 0;
        for (lines.Expect("its header"); lines.Keyword() is var keyword && keyword != "LUT:"; lines.Expect("its table"))
        {
            switch (keyword)
            {
                case "TYPE":
                    type = lines.Keyword();
                    if (type is not ("C" or "CA" or "ALL" or "R" or "G" or "B" or "RGB" or "RGBA" or "3D" or "3D+1D"))
                        throw lines.Fault($"ColorPipe reads no Houdini LUT of type {Table.Quote(type)}; export it as RGB or 3D.");
                    break;
                case "FROM":
                    domain = lines.Range();
                    break;
                case "LENGTH":
                    size = lines.Integer("Length", 2, Table1D.MaxSize);
                    curveSize = lines.AtLineEnd ? 0 : lines.Integer("Length", 2, Table1D.MaxSize);
                    break;
                case "SAMPLING" when !lines.StartsWith("LIN"):
                    throw lines.Fault("ColorPipe lacks Houdini's logarithmic Sampling; export the LUT with linear sampling.");
                case "BLACK" or "WHITE" when lines.Number() != (keyword == "WHITE" ? 1 : 0):
                    source.Note("Its Black and White are not 0 and 1, and rescale nothing, as in OpenColorIO.");
                    break;
                case not ("VERSION" or "FORMAT" or "TO" or "BLACK" or "WHITE" or "SAMPLING"):
                    throw lines.Fault(
                        $"{Table.Quote(keyword)} is no keyword of a Houdini or Discreet .lut; export the LUT as .cube.");
            }
        }

        var isCube = type.StartsWith("3D", StringComparison.Ordinal);
        if (type == "" || size == 0 || (type == "3D+1D") != (curveSize > 0))
            throw lines.Fault("the table needs a Type, and a Length to suit it, before it; export the LUT again.");
        if (isCube && size > Table3D.MaxSize)
            throw lines.Fault($"the cube is above the limit of {Table3D.MaxSize} nodes a side; export a smaller one.");
        if (type == "3D" && domain != Domain.Unit)
            source.Note($"The cube covers inputs from {domain}, as its From line says; OpenColorIO ignores that line.");
        return (type, domain, size, curveSize);
    }

    private static string BlockName(LineReader lines)
    {
        var word = lines.Keyword();
        if (word.EndsWith('{'))
            return word[..^1];
        return (!lines.AtLineEnd || lines.Next()) && lines.Keyword() == "{"
            ? word
            : throw lines.Fault($"{Table.Quote(word)} is outside any table's braces; correct it or export the LUT again.");
    }

    private static float[] Block(LineReader lines, int count)
    {
        if (!lines.HasRoomFor(count))
            throw lines.Fault($"the file ends before the {count} values of its table; copy or export it again.");
        var values = new float[count];
        for (var found = 0; ; found++)
        {
            if (lines.AtLineEnd)
                lines.Expect("its closing brace");
            if (lines.StartsWith("}") != (found == count))
                throw lines.Fault($"the table does not hold the {count} values that Length promises; export the LUT again.");
            if (found == count)
                break;
            values[found] = (float)lines.Number();
        }

        lines.Keyword();
        return values;
    }
}
