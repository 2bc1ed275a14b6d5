// .m3d and .mga, of Pandora's Pogle and Pluto.
//
//   channel 3d
//   in count                  the number of nodes, n³
//   out levels                the number of codes, so that levels - 1 stands for 1
//   format lut
//   values red green blue
//   index r g b               n³ rows, with blue running fastest
namespace ColorPipe;

internal sealed class PandoraFormat() : LutFormat("Pandora", ".m3d", ".mga")
{
    private const int MostNodes = Table3D.MaxSize * Table3D.MaxSize * Table3D.MaxSize;

    public override bool Recognises(LutSource start) =>
        start.Peek() is var lines && lines.Next() && lines.Words() is ["CHANNEL", _] && lines.Next() && lines.Keyword() == "IN";

    public override Lut Read(LutSource source)
    {
        var lines = source.Lines();
        var nodes = 0;
        var levels = 0;
        for (var keyword = ""; keyword != "VALUES"; lines.EndLine())
        {
            lines.Expect("its rows");
            switch (keyword = lines.Keyword())
            {
                case "IN":
                    nodes = lines.Integer("'in'", 8, MostNodes);
                    break;
                case "OUT":
                    levels = lines.Integer("'out'", 2, 1 << 24);
                    break;
                default:
                    var line = string.Join(' ', [keyword, .. lines.Words()]);
                    if (line is not ("CHANNEL 3D" or "FORMAT LUT" or "VALUES RED GREEN BLUE"))
                        throw lines.Fault($"{Table.Quote(line)} is no line of a Pandora 3D LUT in RGB; export it as one.");
                    break;
            }
        }

        var size = (int)Math.Round(Math.Cbrt(nodes));
        if (nodes == 0 || levels == 0 || size * size * size != nodes)
            throw lines.Fault("the rows need 'out', and an 'in' that is a cube number, before them; export the LUT again.");
        lines.Expect("its rows");
        var rows = lines.Rows(nodes, 4);
        lines.EndFile();
        var values = new float[3 * nodes];
        for (var node = 0; node < nodes; node++)
        {
            if (rows[4 * node] != rows[0] + node)
                throw source.Fault(null, $"the rows' numbers fall out of order at row {node + 1}; export the LUT again.");
            for (var channel = 0; channel < 3; channel++)
                values[3 * Entries.SwapAxes(node, size) + channel] = rows[4 * node + 1 + channel] / (levels - 1);
        }

        source.Bits = int.IsPow2(levels) ? int.Log2(levels) : null;
        return source.ToLut(Name, new Table3D(size, values, Domain.Unit));
    }

    public override IReadOnlyList<LutOperation> Write(Baker baker, Stream stream)
    {
        var size = baker.CubeSize(Domain.Unit);
        var bits = baker.Options.Bits ?? 16;
        var cube = new Table3D(size, baker.Quantise(baker.UnitCube(size).Values, bits), Domain.Unit);
        using var writer = new LineWriter(stream);
        writer.Comments(LutLabels.Lines(baker.Lut));
        writer.Line($"channel 3d\nin {size * size * size}\nout {1 << bits}\nformat lut\n\nvalues\tred\tgreen\tblue");
        var values = Entries.SwapAxes(cube.Values, size);
        for (var i = 0; i < values.Length; i++)
        {
            if (i % 3 == 0)
                writer.Integer(i / 3);
            writer.Integer((int)Entries.Code(values[i], bits), i % 3 == 2);
        }

        return [cube];
    }
}
