namespace ColorPipe.Cli;

internal static class LutFacts
{
    public static Facts Of(Lut lut)
    {
        var facts = new Facts();
        var steps = lut.Describe();
        facts.Add("kind", "lut", "Kind", "LUT");
        facts.Add("format", "Format", lut.Format);
        facts.Add("title", "Title", lut.Title);
        facts.Fields["steps"] = LutText.Json(steps);
        facts.Rows.AddRange(LutText.Rows(steps));
        facts.Add("bits", lut.Bits, "Entries", lut.Bits is { } bits ? $"{bits}-bit codes" : null);
        facts.Add("legalRangeInput", lut.LegalRangeInput, "Input range", Range(lut.LegalRangeInput));
        facts.Add("legalRangeOutput", lut.LegalRangeOutput, "Output range", Range(lut.LegalRangeOutput));
        foreach (var (name, level) in new[] { ("Black", 0.0), ("White", 1.0) })
        {
            var result = lut.Apply(Rgb.Grey(level));
            facts.Add(name.ToLowerInvariant(), LutText.Json(result), $"Input {level} gives", LutText.Describe(result));
        }

        facts.Fields["comments"] = lut.Comments;
        facts.Rows.AddRange(lut.Comments.Select((comment, index) => (index == 0 ? "Comments" : "", comment)));
        facts.Notes.AddRange(lut.Notes);
        return facts;
    }

    private static string Range(bool isLegal) => isLegal ? "legal (video)" : "full, or not marked";
}
