// .lut, of Discreet's and Autodesk's Flame, Smoke and Inferno: curves of integer codes.
//
//   LUT: tables length [levels]      1, 3 or 4 tables; levels is 256, 1024, 4096, 65536, or 65536f for the bits of a half
//   code                             one table after another; with no header, a single table of 256
//
// A table of 65,536 is indexed by the bits of a half. With no levels, the depth of the entries is in the file's name, as in
// 12to10log.lut, or else is that of the length.
using System.Text.RegularExpressions;

namespace ColorPipe;

internal sealed partial class DiscreetFormat() : LutFormat("Discreet .lut")
{
    private const int OldLength = 256;

    public override bool IsWritten => false;

    public override bool Recognises(LutSource start) => start.Peek() is var lines && lines.Next()
        && (lines.AtNumber ? start.Extension == ".lut" && lines.Words().Count == 1 : lines.Words() is ["LUT:", _, _, ..]);

    public override Lut Read(LutSource source)
    {
        var lines = source.Lines();
        lines.Expect("its rows");
        var tables = 1;
        var length = OldLength;
        var levels = "";
        if (!lines.AtNumber)
        {
            lines.Keyword();
            tables = lines.Integer("the number of tables", 1, 4);
            length = lines.Integer("the length", 2, HalfTable.Size);
            levels = lines.Keyword();
            if (tables == 2 || levels is not ("" or "256" or "1024" or "4096" or "65536" or "65536F"))
                throw lines.Fault("the header needs 1, 3 or 4 tables, and 256, 1024, 4096, 65536 or 65536f levels; correct it.");
            lines.EndLine();
            lines.Expect("its rows");
        }

        var codes = lines.Rows(tables * length, 1);
        lines.EndFile();
        if (!Entries.AreWhole(codes) || Entries.Span(codes) is { Min: < 0 } or { Max: > ushort.MaxValue })
            throw source.Fault(null, "the entries are not codes from 0 to 65535, as a Discreet .lut holds; export it as .cube.");
        if (tables == 4)
            source.Note(LutSource.AlphaNote);
        var curves = codes.Chunk(length).Take(3).ToArray();
        var entries = tables == 1 ? Entries.Triple(codes) : Entries.Interleave(curves);
        var values = Depth(source, levels, length) is { } bits
            ? source.FromCodes(entries, bits)
            : Entries.Map(entries, (code, _) => HalfTable.EntryOf(HalfTable.InputOf((int)code)));
        return source.ToLut(Name, length == HalfTable.Size ? new HalfTable(values) : new Table1D(values, Domain.Unit));
    }

    /// <summary>The depth of the entries; null where they are the bits of a half.</summary>
    private static int? Depth(LutSource source, string levels, int length)
    {
        if (source.Options.Bits is { } given)
            return given;
        if (levels != "")
            return levels.EndsWith('F') ? null : int.Log2(int.Parse(levels, CultureInfo.InvariantCulture));
        if (DepthInName().Match(Path.GetFileNameWithoutExtension(source.Path)) is { Success: true } named)
        {
            source.Note($"No depth is stated, so it is taken from '{named.Value}' in the name; {Settings.ReadBits} sets it.");
            return named.Groups["bits"].Success ? int.Parse(named.Groups["bits"].Value, CultureInfo.InvariantCulture) : null;
        }

        if (length is not (256 or 1024 or 4096 or 65536))
            throw source.Fault(null, $"nothing tells the depth of the entries; set it with {Settings.ReadBits}.");
        source.Note($"No depth is stated, so {int.Log2(length)} bits is taken from the length; {Settings.ReadBits} sets it.");
        return int.Log2(length);
    }

    [GeneratedRegex("to(?:16f|(?<bits>8|10|12|16)(?![0-9]))", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex DepthInName();
}
