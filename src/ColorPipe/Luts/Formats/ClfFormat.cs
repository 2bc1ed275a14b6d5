// The Academy's Common LUT Format 3 (S-2014-006), its versions 1 and 2, and SMPTE ST 2136-1:2024.
//
//   <ProcessList id="..." compCLFversion="3.0" name="title">
//     <Id> <Description> <InputDescriptor> <OutputDescriptor> <Info>
//     one or more process nodes, each with inBitDepth and outBitDepth (8i, 10i, 12i, 16i, 16f or 32f):
//       <Matrix>    <Array dim="3 3" or "3 4">
//       <LUT1D>     <Array dim="n 1" or "n 3">; halfDomain="true", rawHalfs="true"
//       <LUT3D>     <Array dim="n n n 3">, with blue running fastest; interpolation="trilinear" or "tetrahedral"
//       <Range>     <minInValue> <maxInValue> <minOutValue> <maxOutValue>; style="Clamp" or "noClamp"
//       <Log>       <LogParams>; style
//       <Exponent>  <ExponentParams>; style
//       <ASC_CDL>   <SOPNode> with <Slope> <Offset> <Power>, <SatNode> with <Saturation>; style
//
// A depth only scales the numbers in the file: nothing is rounded or clamped to it.
//
// CTF has version="2" or lower in place of compCLFversion, and also:
//       <InverseLUT1D> <InverseLUT3D>      a table to be run backwards, whose entries are scaled by inBitDepth
//       <Gamma>     <GammaParams gamma="...">, for Exponent
//       <Matrix>    with a fourth row and column, for alpha
//       <Log>       <LogParams> as Cineon's gamma, refWhite, refBlack, highlight and shadow
namespace ColorPipe;

internal sealed class ClfFormat(bool isCtf) : LutFormat(isCtf ? "CTF" : "CLF", isCtf ? ".ctf" : ".clf")
{
    private const int MaxProcessNodes = 256;

    public override bool Recognises(LutSource start) =>
        start.Peek() is var lines && lines.Next() && lines.StartsWith("<") && start.Text.AsSpan().IndexOf("ProcessList"u8) >= 0;

    public override Lut Read(LutSource source)
    {
        var root = new ClfElement(SafeXml.Parse(source.Bytes, source.Path), source);
        if (root.Name != "ProcessList")
            throw root.Fault("is the root, where a CLF or CTF file has ProcessList");
        var dialect = ClfDialect.Of(root);
        var steps = new List<LutOperation>();
        string? lastDepth = null;
        var nodes = 0;
        foreach (var child in root.Children)
        {
            if (ReadLabel(child, source.Labels))
                continue;
            if (++nodes > MaxProcessNodes)
                throw child.Fault($"is above the limit of {MaxProcessNodes} process nodes");
            steps.AddRange(ClfNodes.Read(child, dialect));
            if (lastDepth is not null && !lastDepth.Equals(child["inBitDepth"], StringComparison.OrdinalIgnoreCase))
                throw child.Fault($"has inBitDepth {child["inBitDepth"]} after a node with outBitDepth {lastDepth}");
            lastDepth = child["outBitDepth"];
        }

        source.Labels.Title = root["name"] is { Length: > 0 } name ? name : source.Labels.Title;
        return nodes > 0 ? source.ToLut(dialect.IsCtf ? "CTF" : "CLF", steps) : throw root.Fault("holds no process node");
    }

    public override IReadOnlyList<LutOperation> Write(Baker baker, Stream stream)
    {
        var steps = baker.IsReshaped ? baker.Shaped(baker.Reach, sharedDomains: false).Steps : baker.WithoutInverses();
        using var writer = new LineWriter(stream);
        new ClfWriter(writer, isCtf).Write(baker.Lut, steps, baker.Options.Interpolation);
        return steps;
    }

    private static bool ReadLabel(ClfElement child, LutLabels labels)
    {
        switch (child.Name)
        {
            case "Id" when child.Text.Trim().Split(':') is not ["urn", "uuid", var id] || !Guid.TryParse(id, out _):
                throw child.Fault("is not of the form urn:uuid:UUID");
            case "Description":
                labels.Add(child.Element.Value);
                return true;
            case "InputDescriptor" or "OutputDescriptor":
                labels.Add($"{child.Name.Replace("Descriptor", "")}: {child.Element.Value.Trim()}");
                return true;
            case "Info":
                foreach (var item in child.Element.Elements().Where(item => !item.HasElements && item.Value.Length > 0))
                    labels.Add($"{item.Name.LocalName}: {item.Value.Trim()}");
                return true;
            default:
                return child.Name is "Id" or "Signature";
        }
    }
}
