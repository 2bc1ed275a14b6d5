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

    // ArgyllCMS's own limit; and what an entry may lie beyond 0 to 1 by rounding alone.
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
        if (!Fields.All(table.Data.Header.Cells.Contains))
            throw table.Data.Fault(table.Data.Header, $"the CAL table needs {string.Join(", ", Fields)}; give one for RGB.");
        var entries = CalTable.Read(table).Entries;
        if (table != tables[0])
            source.Note("Its CAL table is taken: the curves through which the readings were measured.");
        else
            ReadComments(source);
        if ("YES".Equals(table["TV_OUTPUT_ENCODING"], StringComparison.OrdinalIgnoreCase))
            source.Note($"ArgyllCMS scales to video levels after these curves; {Settings.ChangeRanges} does that.");
        source.Labels.Title = table["DESCRIPTOR"];
        return source.ToLut(Name, new Table1D(Entries.Sample(entries.Count, node => entries[node]), Domain.Unit));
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
}
