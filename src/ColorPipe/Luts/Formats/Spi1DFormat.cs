// .spi1d, of Sony Pictures Imageworks.
//
//   Version 1
//   From min max          the inputs on the first and last node; 0 to 1 if left out
//   Length n
//   Components c          1 for one curve on all channels, or 3
//   {
//     v  or  r g b        n rows
//   }
namespace ColorPipe;

internal sealed class Spi1DFormat() : LutFormat(".spi1d", ".spi1d")
{
    public override bool HoldsCube => false;

    public override bool Recognises(LutSource start) =>
        start.Peek() is var lines && lines.Next() && lines.Keyword() == "VERSION"
        && lines.Next() && lines.Keyword() is "FROM" or "LENGTH" or "COMPONENTS";

    public override Lut Read(LutSource source)
    {
        var lines = source.Lines();
        var domain = Domain.Unit;
        var length = 0;
        var components = 0;
        for (var keyword = ""; keyword != "{"; lines.EndLine())
        {
            lines.Expect("its table");
            switch (keyword = lines.Keyword())
            {
                case "VERSION" when lines.Number() != 1:
                    throw lines.Fault("ColorPipe reads version 1 of .spi1d, and this is another; export it as version 1.");
                case "FROM":
                    domain = lines.Range();
                    break;
                case "LENGTH":
                    length = lines.Integer("Length", 2, Table1D.MaxSize);
                    break;
                case "COMPONENTS":
                    components = lines.Integer("Components", 1, 3);
                    break;
                case not ("VERSION" or "{"):
                    throw lines.Fault($"{Table.Quote(keyword)} is no .spi1d keyword; correct it or export the LUT again.");
            }
        }

        if (length == 0 || components is not (1 or 3))
            throw lines.Fault("the table needs a Length, and Components of 1 or 3, before it; export the LUT again.");
        lines.Expect("its rows");
        var values = lines.Rows(length, components);
        lines.Expect("its closing brace");
        if (lines.Keyword() != "}")
            throw lines.Fault($"the table goes on after {length} rows; correct its Length or export the LUT again.");
        lines.EndFile();
        return source.ToLut(Name, new Table1D(components == 1 ? Entries.Triple(values) : values, domain));
    }

    public override IReadOnlyList<LutOperation> Write(Baker baker, Stream stream)
    {
        var curve = baker.Curve(baker.Reach.Shared);
        using var writer = new LineWriter(stream);
        writer.Line($"Version 1\nFrom {LineWriter.Join(curve.Domain.Min.R, curve.Domain.Max.R)}\nLength {curve.Size}");
        writer.Line("Components 3\n{");
        writer.Rows(curve.Values);
        writer.Line("}");
        writer.Comments(LutLabels.Lines(baker.Lut));
        return [curve];
    }
}
