using System.Net;
using System.Text.RegularExpressions;

namespace ColorPipe;

/// <summary>
/// DisplayCAL's measurement report: a web page whose hidden field FF_data_in holds a .ti3 of the readings. FF_data_ref holds
/// what they should have been. The page is only searched, never run.
/// </summary>
internal static partial class DisplayCalReport
{
    // A tag is matched by its attributes, so that a scrap of one in a script cannot swallow the next.
    [GeneratedRegex("""<input(?>\s+(?<key>[\w-]+)="(?<value>[^"]*)")+\s*/?>""", RegexOptions.IgnoreCase)]
    private static partial Regex Input { get; }

    [GeneratedRegex(@"<title>[^<]{0,40}?(Measurement|Self Check|Uniformity) (?:\w+ )?Report \d", RegexOptions.IgnoreCase)]
    private static partial Regex Title { get; }

    [GeneratedRegex("""(?:SIMULATION|DEVICELINK)_PROFILE\s*=\s*"([^"\n]+)""")]
    private static partial Regex Conversion { get; }

    public static bool IsWebPage(string text) => text.AsSpan().TrimStart() is ['<', ..] and var start
        && start[..Math.Min(start.Length, 1000)].Contains("<html", StringComparison.OrdinalIgnoreCase);

    /// <summary>The scripts come first, so the start of a report may show no more than its title.</summary>
    public static bool Recognises(string head) => Title.IsMatch(head) || head.Contains("FF_data_in", StringComparison.Ordinal);

    public static RawReadings Read(string source, string text, MeasurementReadOptions options)
    {
        var kind = Title.Match(text).Groups[1].Value.ToLowerInvariant();
        var fields = Fields(text);
        if (kind == "self check" || !fields.TryGetValue("FF_data_in", out var data))
        {
            throw new ColorPipeException(source, null, kind switch
            {
                "self check" => "this is DisplayCAL's self check, whose figures come from a profile; give a measurement report.",
                "measurement" => "this DisplayCAL report is cut off or has lost its readings; give the page as it was saved.",
                "" => "this web page is not a DisplayCAL measurement report; give one, or the readings as .ti3 or CSV.",
                _ => "this is DisplayCAL's uniformity report, which ColorPipe does not read; give a measurement report.",
            });
        }

        // Blank lines in front keep the page's own line numbers in messages.
        var table = new string('\n', text.AsSpan(0, data.Start).Count('\n')) + data.Value;
        var raw = CgatsReadings.Read(source, table, options, isOfDisplay: true);
        raw.Format = "DisplayCAL measurement report";
        raw.Device = Field("FF_display") ?? raw.Device;
        raw.Instrument = Field("FF_instrument") ?? raw.Instrument;
        raw.Measured = WrittenDate.Parse(Field("FF_datetime")) ?? raw.Measured;
        var conversions = Conversion.Matches(text).Select(match => Table.Quote(match.Groups[1].Value)).Take(2).ToList();
        raw.Notes.Add(conversions.Count > 0
            ? $"The report's RGB is what went into {string.Join(" and ", conversions)}, so the readings are of the display "
                + "together with any conversion that DisplayCAL made."
            : "The readings were taken through the profile's video-card curves, if it has any; the report does not hold them.");
        return raw;

        string? Field(string name) => fields.GetValueOrDefault(name).Value;
    }

    private static Dictionary<string, (int Start, string Value)> Fields(string text)
    {
        var fields = new Dictionary<string, (int, string)>();
        for (var input = Input.Match(text); input.Success; input = input.NextMatch())
        {
            if (Attribute(input, "name") is { } name && Attribute(input, "value") is { } value)
                fields.TryAdd(name, (input.Index, value));
        }

        return fields;
    }

    private static string? Attribute(Match tag, string name) => tag.Groups["key"].Captures.Zip(tag.Groups["value"].Captures)
        .Where(attribute => attribute.First.Value.Equals(name, StringComparison.OrdinalIgnoreCase))
        .Select(attribute => WebUtility.HtmlDecode(attribute.Second.Value)).FirstOrDefault();
}
