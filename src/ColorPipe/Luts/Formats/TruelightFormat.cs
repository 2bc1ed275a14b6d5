// .cub, FilmLight's Truelight cube, version 2. Its keywords are comments.
//
//   # Truelight Cube v2.0
//   # lutLength m
//   # iDims 3             and oDims
//   # width n n n
//   # InputLUT            optional: m rows; before a cube they count its nodes, from 0 to n - 1
//   # Cube                optional: n³ rows, with red running fastest
//   # end                 anything may follow
using System.Text;

namespace ColorPipe;

internal sealed class TruelightFormat() : LutFormat("Truelight .cub", ".cub")
{
    private const string Mark = "Truelight Cube";

    private static readonly string[] Keywords = ["TRUELIGHT", "LUTLENGTH", "IDIMS", "ODIMS", "WIDTH", "INPUTLUT", "CUBE", "END"];

    public override bool Recognises(LutSource start) =>
        start.Head.AsSpan().TrimStart().TrimStart('#').TrimStart().StartsWith(Mark, StringComparison.OrdinalIgnoreCase);

    public override Lut Read(LutSource source)
    {
        if (!Recognises(source))
            throw source.Fault(1, $"a .cub starts with '# {Mark}'; export the LUT again.");
        var passed = new LutLabels();
        var lines = new LineReader(source.Text, source.Path, passed);
        lines.Expect("its rows");
        if (Sizes("IDIMS").Concat(Sizes("ODIMS")).Any(channels => channels != 3))
            throw source.Fault(null, "iDims or oDims is not 3, and ColorPipe reads only RGB tables; export the LUT again.");
        var size = Sizes("WIDTH") switch
        {
            [] => 0,
            [>= 2 and <= Table3D.MaxSize and var r, var g, var b] when g == r && b == r => r,
            _ => throw source.Fault(
                null, $"the width is not three equal sizes from 2 to the limit of {Table3D.MaxSize}; export the LUT again."),
        };
        var steps = new List<LutOperation>();
        var hasRow = true;
        if (Words("INPUTLUT") is not null)
        {
            if (Sizes("LUTLENGTH") is not [>= 2 and <= Table1D.MaxSize and var length])
                throw lines.Fault($"the InputLUT needs a lutLength from 2 to the limit of {Table1D.MaxSize}; export it again.");
            steps.Add(Shaper(lines.Rows(length, 3), size, source));
            hasRow = lines.Next();
        }

        if (size > 0)
        {
            if (!hasRow || Words("CUBE") is null)
                throw lines.Fault("'# Cube' and its rows should start here; correct lutLength or export the LUT again.");
            steps.Add(new Table3D(size, lines.Rows(size * size * size, 3), Domain.Unit));
            hasRow = lines.Next();
        }

        if (steps.Count == 0 || (hasRow && Words("END") is null))
            throw lines.Fault("this row is in no table that the header describes; correct the sizes or export the LUT again.");
        if (steps is [Table1D shaper, Table3D] && shaper.Values.SequenceEqual(Table1D.Straight.Values))
            steps.RemoveAt(0);
        passed.Comments.RemoveAll(line => Keywords.Contains(Split(line)[0]) && Split(line).Length <= 4);
        source.Labels.Add(passed);
        return source.ToLut(Name, steps);

        string[]? Words(string keyword) => passed.Comments.Select(Split).FirstOrDefault(words => words[0] == keyword);

        int[] Sizes(string keyword) => Array.ConvertAll(
            Words(keyword)?[1..] ?? [], word => Decimals.Parse(Encoding.UTF8.GetBytes(word)) is >= 0 and < 1e9 and var n ? (int)n : -1);
    }

    public override IReadOnlyList<LutOperation> Write(Baker baker, Stream stream)
    {
        var domain = baker.UnitDomain();
        var form = baker.Shaped(domain, sharedDomains: false).WithUnitCube();
        var shaper = form.Shaper ?? Table1D.Straight;
        var cells = form.Cube?.Size - 1 ?? 1;
        using var writer = new LineWriter(stream);
        writer.Line($"# {Mark} v2.0\n# lutLength {shaper.Size}\n# iDims 3\n# oDims 3");
        if (form.Cube is { Size: var size })
            writer.Line($"# width {size} {size} {size}");
        writer.Line("\n# InputLUT");
        writer.Rows(form.Cube is null ? shaper.Values : Entries.Map(shaper.Values, (place, _) => Math.Clamp(place, 0, 1) * cells));
        if (form.Cube is not null)
        {
            writer.Line("\n# Cube");
            writer.Rows(form.Cube.Values);
        }

        // A comment could pass for a keyword, so they come after the end, where readers stop.
        writer.Line("# end");
        writer.Comments(LutLabels.Lines(baker.Lut));
        return form.Steps;
    }

    private static string[] Split(string comment) =>
        comment.ToUpperInvariant().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    private static Table1D Shaper(float[] values, int size, LutSource source)
    {
        if (size == 0)
            return new(values, Domain.Unit);
        var peak = Entries.Span(values).Max;
        if (peak >= 2 * size)
            throw source.Fault(null, "the InputLUT holds integer codes, which ColorPipe does not read; export it in floating point.");
        if (peak <= 1 && size > 2)
            source.Note("The InputLUT reaches only the cube's first cell, as in files from old versions of Nuke; check the result.");
        return new(Entries.Map(values, (node, _) => node / (size - 1)), Domain.Unit);
    }
}
