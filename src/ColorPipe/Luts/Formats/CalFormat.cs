// .cal, ArgyllCMS's calibration curves, in CGATS. A .ti3 holds the same table after its readings.
//
//   CAL
//   DEVICE_CLASS "DISPLAY"
//   COLOR_REP "RGB"
//   RGB_I RGB_R RGB_G RGB_B       the fields: an input from 0 to 1, and what each channel gives for it
using System.Text;

namespace ColorPipe;

internal sealed class CalFormat() : LutFormat("ArgyllCMS .cal", ".cal")
{
    /// <summary>What a video card's table holds, and all that some loaders take.</summary>
    public const int UsualSize = 256;

    // ArgyllCMS's own limit; and what an input printed with five digits can be out by.
    private const int MostSize = 16384;
    private const double Rounding = 2e-5;

    private static readonly string[] Fields = ["RGB_I", "RGB_R", "RGB_G", "RGB_B"];

    public override bool HoldsCube => false;

    public override bool Recognises(LutSource start) => Type(start) is "CAL" or "CTI3";

    public override bool IsLut(LutSource start) => Type(start) != "CTI3";

    public override Lut Read(LutSource source)
    {
        var tables = CgatsFile.Parse(source.Path, source.Decode());
        var table = tables.Find(table => table.Type.Equals("CAL", StringComparison.OrdinalIgnoreCase)) ?? throw source.Fault(
            null, "the file holds no CAL table, so it has no calibration curves; give a .cal, or readings taken through one.");
        var data = table.Data;
        var columns = Array.ConvertAll(Fields, field => Array.IndexOf(data.Header.Cells, field));
        if (columns.Contains(-1) || data.Rows.Count < 2)
            throw data.Fault(data.Header, $"the CAL table needs {string.Join(", ", Fields)} and two rows; give one for RGB.");
        var numbers = Array.ConvertAll(columns, column => data.Rows.Select(row => data.Number(row, column)).ToArray());
        var inputs = numbers[0];
        foreach (var (index, row) in data.Rows.Index())
        {
            if (index > 0 && inputs[index] <= inputs[index - 1])
                throw data.Fault(row, "RGB_I does not rise; correct it or export the curves again.");
            if (numbers.Any(column => column[index] is < -1 or > 2))
                throw data.Fault(row, "a CAL table runs from 0 to 1, and this row is far outside; correct it.");
        }

        if (Math.Abs(inputs[0]) > Rounding || Math.Abs(inputs[^1] - 1) > Rounding)
            throw data.Fault(data.Header, "RGB_I does not run from 0 to 1; export the curves again.");
        if (table != tables[0])
            source.Note("Its CAL table is taken: the curves through which the readings were measured.");
        else
            ReadComments(source);
        if ("YES".Equals(table["TV_OUTPUT_ENCODING"], StringComparison.OrdinalIgnoreCase))
            source.Note($"The curves are full range, and ArgyllCMS makes video levels after them; {Settings.ChangeRanges} does that.");
        source.Labels.Title = table["DESCRIPTOR"];
        return source.ToLut(Name, Curves(inputs, numbers[1..], source));
    }

    public override IReadOnlyList<LutOperation> Write(Baker baker, Stream stream)
    {
        if (baker.Options.Size > MostSize)
            throw baker.Refusal($"ArgyllCMS takes at most {MostSize} nodes; lower {Settings.SaveSize}.");
        var size = baker.Steps is [Table1D { Size: <= MostSize } own] && own.Domain == Domain.Unit ? own.Size : UsualSize;
        var curves = baker.Curve(baker.UnitDomain(), size);
        var values = baker.WithinUnit(curves.Values, Rounding);
        var rows = values.Chunk(3).Select((row, node) => new object[]
        {
            node / (curves.Size - 1.0), (double)row[0], (double)row[1], (double)row[2],
        });
        (string, string?)[] keywords =
        [
            ("DESCRIPTOR", LutLabels.OneLine(baker.Lut.Title)), ("ORIGINATOR", "ColorPipe"), ("DEVICE_CLASS", "DISPLAY"),
            ("COLOR_REP", "RGB"),
        ];
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), leaveOpen: true) { NewLine = "\n" };
        CgatsFile.Write(writer, "CAL", LutLabels.Lines(baker.Lut, withTitle: false), keywords, Fields, [.. rows]);
        return [curves.Values.SequenceEqual(values) ? curves : new Table1D(values, Domain.Unit)];
    }

    private static string Type(LutSource start) => start.Peek() is var lines && lines.Next() ? lines.Keyword() : "";

    private static void ReadComments(LutSource source)
    {
        var lines = source.Lines();
        while (lines.Next() && lines.Keyword() != "BEGIN_DATA")
        {
            // The reader keeps each comment that it passes.
        }
    }

    private static Table1D Curves(double[] inputs, double[][] outputs, LutSource source)
    {
        var last = inputs.Length - 1;
        if (inputs.Index().All(node => Math.Abs(node.Item - node.Index / (double)last) < Rounding))
            return new(Entries.Sample(inputs.Length, node => new(outputs[0][node], outputs[1][node], outputs[2][node])), Domain.Unit);
        source.Note($"RGB_I is uneven, so the lines between its rows are held on {Baker.CurveSize} even nodes.");
        return Table1D.Sample(Baker.CurveSize, Domain.Unit, input =>
        {
            var found = Array.BinarySearch(inputs, input.R);
            var row = Math.Clamp(found >= 0 ? found : ~found - 1, 0, last - 1);
            var share = (input.R - inputs[row]) / (inputs[row + 1] - inputs[row]);
            return new(At(0), At(1), At(2));

            double At(int channel) => double.Lerp(outputs[channel][row], outputs[channel][row + 1], share);
        });
    }
}
