// .spimtx, of Sony Pictures Imageworks. It has no header, so only its name tells it.
//
//   m m m offset          three rows; the offset is in 16-bit codes
namespace ColorPipe;

internal sealed class SpiMatrixFormat() : LutFormat(".spimtx", ".spimtx")
{
    public override bool HoldsCube => false;

    public override bool KeepsRecipe => false;

    public override Lut Read(LutSource source)
    {
        var lines = source.Lines();
        var rows = new double[12];
        lines.Expect("its matrix");
        lines.Numbers(rows, "its twelve numbers");
        lines.EndFile();
        return source.ToLut(Name, new MatrixOperation([.. rows.Select((value, i) => i % 4 == 3 ? value / 65535 : value)]));
    }

    public override IReadOnlyList<LutOperation> Write(Baker baker, Stream stream)
    {
        if (baker.Lut.Operations is not [MatrixOperation matrix] || baker.IsReshaped || LutLabels.Marks(baker.Lut).Any())
            throw baker.Refusal(".spimtx holds one matrix and nothing else; write .clf or .cube.");
        using var writer = new LineWriter(stream);
        foreach (var row in matrix.Rows.ToArray().Chunk(4))
            writer.Line(LineWriter.Join(row[0], row[1], row[2], row[3] * 65535));
        return [matrix];
    }
}
