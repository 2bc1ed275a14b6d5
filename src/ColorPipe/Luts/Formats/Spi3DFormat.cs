// .spi3d, of Sony Pictures Imageworks. The domain is always 0 to 1.
//
//   SPILUT 1.0
//   3 3                   channels in and out
//   n n n                 nodes along red, green and blue
//   i j k r g b           n³ rows in any order, each with its node's red, green and blue index
namespace ColorPipe;

internal sealed class Spi3DFormat() : LutFormat(".spi3d", ".spi3d")
{
    public override bool Recognises(LutSource start) => start.Peek() is var lines && lines.Next() && lines.Keyword() == "SPILUT";

    public override Lut Read(LutSource source)
    {
        var lines = source.Lines();
        if (!lines.Next() || lines.Keyword() != "SPILUT" || lines.Number() != 1)
            throw lines.Fault("ColorPipe reads version 1.0 of .spi3d, which starts with SPILUT 1.0; export the LUT again.");
        lines.Expect("its header");
        if (lines.Number() != 3 || lines.Number() != 3)
            throw lines.Fault("the table does not take and give three channels; export it as RGB.");
        lines.Expect("its size");
        var size = lines.CubeSize();
        var rows = size * size * size;
        lines.Expect("its rows");
        lines.RequireRows(rows, 6);
        var values = new float[3 * rows];
        var seen = new bool[rows];
        for (var row = 0; row < rows; row++)
        {
            if (row > 0 && !lines.Next())
                throw lines.TooFewRows(row, rows);
            var node = Index() + size * (Index() + size * Index());
            if (seen[node])
                throw lines.Fault("this node is given twice; correct its indices or export the LUT again.");
            seen[node] = true;
            for (var channel = 0; channel < 3; channel++)
                values[3 * node + channel] = (float)lines.Number();
            lines.EndLine();
        }

        lines.EndFile();
        return source.ToLut(Name, new Table3D(size, values, Domain.Unit));

        int Index() => lines.Integer("an index", 0, size - 1);
    }

    public override IReadOnlyList<LutOperation> Write(Baker baker, Stream stream)
    {
        var cube = baker.Cube(baker.UnitDomain());
        var size = cube.Size;
        using var writer = new LineWriter(stream);
        writer.Line($"SPILUT 1.0\n3 3\n{size} {size} {size}");
        for (var row = 0; row < size * size * size; row++)
        {
            writer.Integer(row / (size * size));
            writer.Integer(row / size % size);
            writer.Integer(row % size);
            writer.Rows(cube.Values.Slice(3 * Entries.SwapAxes(row, size), 3));
        }

        writer.Comments(LutLabels.Lines(baker.Lut));
        return [cube];
    }
}
