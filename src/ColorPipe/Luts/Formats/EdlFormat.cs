// The grades in a CMX 3600 edit decision list. They are comments under the event that they belong to.
//
//   002  A001C003 V  C  01:00:00:00 ...       an event's number and reel; a dissolve has two such lines
//   * FROM CLIP NAME: name                    in a dissolve, the grade is that of TO CLIP NAME
//   * LOC: 01:00:01:12 YELLOW name
//   *ASC_SOP (s s s)(o o o)(p p p)
//   *ASC_SAT s
using System.Text;
using System.Text.RegularExpressions;

namespace ColorPipe;

internal sealed partial class EdlFormat() : LutFormat("ASC CDL in an EDL", ".edl")
{
    public override bool IsWritten => false;

    public override bool Recognises(LutSource start) =>
        start.Head.Contains("ASC_S", StringComparison.OrdinalIgnoreCase) && EventLine().IsMatch(start.Head)
        && GradeLine().IsMatch(start.Head);

    public override Lut Read(LutSource source)
    {
        var events = new List<Event> { new("") };
        foreach (var (index, text) in source.Decode().Split('\n').Index())
        {
            if (EventLine().Match(text) is { Success: true } start)
            {
                if (start.Groups["number"].Value != events[^1].Number)
                    events.Add(new(start.Groups["number"].Value));
                events[^1].Reel = start.Groups["reel"].Value;
            }
            else if (GradeLine().Match(text) is { Success: true } grade)
            {
                var isSop = grade.Groups["sop"].Success;
                (isSop ? events[^1].Sops : events[^1].Sats).Add(new(index + 1, grade.Groups["values"].Value));
            }
            else if (NameLine().Match(text) is { Success: true } name)
            {
                events[^1].Name(name.Groups["clip"].Success, name.Groups["name"].Value.Trim());
            }
        }

        var entries = events.SelectMany(edit => edit.Entries(source)).ToList();
        if (entries.Count == 0)
            throw source.Fault(null, "the EDL has no ASC_SOP or ASC_SAT line; export it with its CDL values.");
        var chosen = CdlChoice.Among(entries, source);
        source.Labels.Title = chosen.Aliases is [var clip, ..] ? clip : null;
        return source.ToLut(Name, chosen.Read());
    }

    private static CdlOperation Grade(Values? sop, Values? sat, LutSource source)
    {
        var numbers = sop?.Parse(9, source) ?? [1, 1, 1, 0, 0, 0, 1, 1, 1];
        var saturation = sat?.Parse(1, source)[0] ?? 1;
        var (slope, offset, power) = (Triple(0), Triple(3), Triple(6));
        if (slope.Min < 0 || power.Min <= 0)
            throw source.Fault(sop!.Line, "ASC_SOP needs slopes of 0 or more and powers above 0; correct it or export it again.");
        return saturation >= 0
            ? new(slope, offset, power, saturation, clamps: false, reverse: false)
            : throw source.Fault(sat!.Line, "ASC_SAT is below 0; correct it or export the EDL again.");

        Rgb Triple(int first) => new(numbers[first], numbers[first + 1], numbers[first + 2]);
    }

    [GeneratedRegex(@"^[ \t]*(?<number>[0-9]{1,6})[ \t]+(?<reel>\S+)[ \t].*[0-9][:;.][0-9]{2}[:;.][0-9]{2}", RegexOptions.Multiline)]
    private static partial Regex EventLine();

    [GeneratedRegex(@"^[ \t*]*ASC[_ ](?:(?<sop>SOP)|SAT)[ \t:=]*(?<values>.*)", RegexOptions.Multiline | RegexOptions.IgnoreCase
        | RegexOptions.CultureInvariant)]
    private static partial Regex GradeLine();

    [GeneratedRegex(@"^[ \t*]*(?:(?<clip>(?:FROM|TO) CLIP NAME:)|LOC:\s*\S+\s+\S+\s|SOURCE FILE:|ASC_CC_XML\s)(?<name>.*)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex NameLine();

    private sealed record Values(int Line, string Text)
    {
        public double[] Parse(int count, LutSource source)
        {
            // A comma before a space parts numbers, and any other is a decimal mark.
            var words = Text.Replace(", ", " ").Split([' ', '\t', '\u00A0', '(', ')', '\x1A'], StringSplitOptions.RemoveEmptyEntries);
            var numbers = Array.ConvertAll(words, word => Decimals.Parse(Encoding.UTF8.GetBytes(word)));
            var isWhole = numbers.Length == count && Text.Count('(') == Text.Count(')');
            var form = count == 1 ? "ASC_SAT needs one number" : "ASC_SOP needs three groups of three numbers";
            return isWhole && numbers.All(number => float.IsFinite((float)number))
                ? numbers
                : throw source.Fault(Line, $"{form}; correct it or export the EDL again.");
        }
    }

    private sealed class Event(string number)
    {
        private readonly List<string> _otherNames = [];
        private string _clip = "";

        public string Number => number;

        public string Reel { get; set; } = "";

        public List<Values> Sops { get; } = [];

        public List<Values> Sats { get; } = [];

        public void Name(bool isClip, string name)
        {
            if (isClip)
                _clip = name;
            else
                _otherNames.Add(name);
        }

        /// <summary>Where an event has several grades, nothing says which clip has which, so each answers to all its names.</summary>
        public IEnumerable<CdlEntry> Entries(LutSource source)
        {
            string[] names = [_clip, Path.GetFileNameWithoutExtension(_clip), .. _otherNames, Reel];
            var aliases = Array.FindAll(names, name => name.Length > 0);
            return Enumerable.Range(0, Math.Max(Sops.Count, Sats.Count)).Select(
                i => new CdlEntry(number, aliases, () => Grade(Sops.ElementAtOrDefault(i), Sats.ElementAtOrDefault(i), source)));
        }
    }
}
