// The ASC Color Decision List 1.2, in XML. The root is any of the first three.
//
//   <ColorDecisionList>            .cdl: <ColorDecision>s, each with a <ColorCorrection> or a <ColorCorrectionRef ref="id">
//   <ColorCorrectionCollection>    .ccc: <ColorCorrection>s
//   <ColorCorrection id="...">     .cc
//     <SOPNode> <Slope> <Offset> <Power>
//     <SatNode> <Saturation>
//
// Nothing is clamped, as in OpenColorIO 2, so that a grade also serves scene-linear pictures.
using System.Security;

namespace ColorPipe;

internal sealed class CdlFormat() : LutFormat("ASC CDL", ".cc", ".ccc", ".cdl")
{
    private const string Correction = "ColorCorrection", Reference = "ColorCorrectionRef", Decision = "ColorDecision";
    private const string Collection = "ColorCorrectionCollection", DecisionList = "ColorDecisionList";

    private static readonly string[] Descriptions = ["Description", "InputDescription", "ViewingDescription"];

    public override bool KeepsRecipe => false;

    public override bool HoldsCube => false;

    public override bool Recognises(LutSource start) => IsRoot(SafeXml.RootName(start.Head));

    public override Lut Read(LutSource source)
    {
        var root = new ClfElement(SafeXml.Parse(source.Bytes, source.Path), source);
        if (!IsRoot(root.Name))
            throw root.Fault($"is the root, where a CDL file has {Correction}, {Collection} or {DecisionList}");
        var elements = root.Element.DescendantsAndSelf().Select(element => new ClfElement(element, source)).ToList();
        var held = elements.Where(element => element.Name == Correction).ToList();
        var ids = held.Select(element => element["id"]).ToHashSet();
        var elsewhere = elements.Where(element => element.Name == Reference && !ids.Contains(element["ref"]));
        var entries = held.Concat(elsewhere)
            .Select(element => new CdlEntry(element["id"] ?? element["ref"] ?? "", [], () => Grade(element))).ToList();
        if (entries.Count == 0)
            throw root.Fault($"holds no {Correction}");
        var chosen = root.Name == Correction ? CdlChoice.Lone(entries[0], source) : CdlChoice.Among(entries, source);
        source.Labels.Title = chosen.Id.Length > 0 ? chosen.Id : null;
        return source.ToLut(Name, chosen.Read());
    }

    public override IReadOnlyList<LutOperation> Write(Baker baker, Stream stream)
    {
        var lut = baker.Lut;
        if (lut.Operations is not [CdlOperation { Reverse: false } grade] || baker.IsReshaped || LutLabels.Marks(lut).Any())
            throw baker.Refusal("an ASC CDL file holds one slope, offset, power and saturation, and no more; write .clf or .cube.");
        if (grade.Clamps)
            baker.Note("This grade clamps to 0 to 1, which a CDL file cannot say; ColorPipe and OpenColorIO will not clamp.");
        string[] parents = baker.Extension switch { ".ccc" => [Collection], ".cdl" => [DecisionList, Decision], _ => [] };
        using var writer = new LineWriter(stream);
        writer.Line("<?xml version=\"1.0\" encoding=\"UTF-8\"?>");
        foreach (var parent in parents)
            writer.Line(parent == Decision ? $"<{parent}>" : $"<{parent} xmlns=\"urn:ASC:CDL:v1.01\">");
        writer.Line($"<{Correction} id=\"{SecurityElement.Escape(LutLabels.OneLine(lut.Title) ?? "grade")}\">");
        foreach (var line in LutLabels.Lines(lut, withTitle: false))
            writer.Line($"  <Description>{SecurityElement.Escape(line)}</Description>");
        foreach (var line in ClfWriter.Nodes(grade))
            writer.Line($"  {line}");
        foreach (var name in parents.Append(Correction).Reverse())
            writer.Line($"</{name}>");
        return grade.Clamps ? [new CdlOperation(grade.Slope, grade.Offset, grade.Power, grade.Saturation, false, false)] : [grade];
    }

    private static bool IsRoot(string? name) => name is Correction or Collection or Decision or DecisionList;

    private static CdlOperation Grade(ClfElement correction)
    {
        if (correction.Name == Reference)
            throw correction.Fault("points to a correction in another file", "give the .ccc that holds it");
        var source = correction.Source;
        var sop = correction.Child("SOPNode", "SopNode", "ASC_SOP");
        var sat = correction.Child("SatNode", "SATNode", "ASC_SAT");
        if (sop is null && sat is null)
            throw correction.Fault("has neither a SOPNode nor a SatNode");
        foreach (var text in correction.Element.Descendants().Where(element => Descriptions.Contains(element.Name.LocalName)))
            source.Labels.Add(text.Value);

        // Facilities add elements of their own, which the format allows; one of them could as well be a misspelling.
        string?[] known = [.. Descriptions, sop?.Name, sat?.Name, "Slope", "Offset", "Power", "Saturation"];
        var children = correction.Children.Concat(sop?.Children ?? []).Concat(sat?.Children ?? []);
        if (children.FirstOrDefault(child => !known.Contains(child.Name)) is { } unknown)
            source.Note($"{Table.Quote(unknown.Name)} is no part of ASC CDL, and is not applied.");
        return ClfCurves.Grade(correction, sop, sat, clamps: false);
    }
}
