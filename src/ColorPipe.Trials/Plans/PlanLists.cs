using System.Text.RegularExpressions;

namespace ColorPipe.Trials;

/// <summary>Reads the lists of clips, conditions and viewers. The paths that it returns are full.</summary>
internal static partial class PlanLists
{
    public static readonly string[] ViewerHeadings = ["viewer", "subject", "name"];

    private const int MostRows = 1000;

    public static List<PlannedClip> Clips(string file, ProtocolSpec? protocol, List<string> notes)
    {
        string[] names = ["clip", "name"], paths = ["path", "file"];
        var list = ListFile.Open(file, MostRows, names, paths);
        var name = list.Column(names);
        var path = list.Column(paths);
        var training = list.Column("training");
        var series = list.Column("series", "defect");
        var criterion = list.Column("criterion");
        var hint = list.Column("hint");
        notes.AddRange(list.Unused("clip, path, training, series, criterion and hint"));
        return [.. list.Rows.Select(row => new PlannedClip
        {
            // The name becomes part of paths and of the names of stimuli.
            Name = row[name].AsSpan().ContainsAny("/\\\0") || row[name] is "." or ".."
                ? throw list.Unexpected(row, name, "a name with no slash")
                : list.Name(row, name),
            Path = list.FullPath(row, path) ?? list.Required(row, path),
            Training = list.YesOrNo(row, training) ?? false,
            Series = ListFile.Text(row, series),
            Criterion = row[criterion].Length == 0 || protocol is null
                ? null
                : protocol.Criteria.FirstOrDefault(known => Names.Same(known, row[criterion]))
                    ?? throw list.Unexpected(row, criterion, string.Join(", ", protocol.Criteria.Append("or nothing"))),
            Hint = ListFile.Text(row, hint),
        })];
    }

    public static List<PlannedCondition> Conditions(string file, List<string> notes)
    {
        string[] names = ["condition", "name"];
        var list = ListFile.Open(file, MostRows, names);
        var name = list.Column(names);
        var role = list.Column("role");
        var lut = list.Column("lut");
        var path = list.Column("path", "file");
        var map = list.Column("map");
        var series = list.Column("series", "defect");
        var level = list.Column("level");
        notes.AddRange(list.Unused("condition, role, lut, path, map, series and level"));
        List<PlannedCondition> conditions = [];
        foreach (var row in list.Rows)
        {
            var condition = new PlannedCondition
            {
                Name = list.Name(row, name),
                Role = row[role].ToLowerInvariant() switch
                {
                    "" => Names.Same(row[name], "reference") ? ConditionRole.Reference : ConditionRole.Test,
                    "test" => ConditionRole.Test,
                    "reference" => ConditionRole.Reference,
                    "film" => ConditionRole.Film,
                    _ => throw list.Unexpected(row, role, "test, reference or film"),
                },
                Lut = list.FullPath(row, lut),
                Path = list.FullPath(row, path),
                Map = list.FullPath(row, map),
                Series = conditions.Find(other => Names.Same(other.Series, row[series]))?.Series ?? ListFile.Text(row, series),
                Level = list.Number(row, level),
            };
            if (condition.Role != ConditionRole.Test && conditions.Exists(other => other.Role == condition.Role))
                throw list.Fault(row, $"a second condition has the role {JsonFields.Spell(condition.Role)}; keep one.");
            conditions.Add(condition);
        }

        return conditions;
    }

    public static List<PlannedViewer> Viewers(string file)
    {
        var list = ListFile.Open(file, PlanSpec.MostViewers, ViewerHeadings);
        var name = list.Column(ViewerHeadings);
        var distance = list.Column("distance", "seatdistance", "viewingdistance");
        var acuity = list.Column("acuity", "visualacuity");
        var colour = list.Column("colourvision", "colorvision");
        if (distance >= 0 && Length().IsMatch(list.Heading(distance)))
            throw new ColorPipeException(
                file, null, "seat distances are in picture heights; divide them by the screen's height.");
        if (acuity >= 0 && list.Heading(acuity).Contains("logmar", StringComparison.OrdinalIgnoreCase))
            throw new ColorPipeException(file, null, "acuity is not read as logMAR; write pass or fail, or a Snellen fraction.");
        var others = list.OtherColumns.DistinctBy(list.Heading).ToList();
        return [.. list.Rows.Select(row => new PlannedViewer
        {
            Name = list.Name(row, name),
            Distance = list.Number(row, distance, row[distance].EndsWith('h') ? 'h' : 'H') is var seat
                && seat is null or (> 0 and <= 100)
                ? seat
                : throw list.Unexpected(row, distance, "picture heights, above 0 and at most 100"),
            Acuity = Acuity(row[acuity]) is >= 0 and <= 3 and { } ratio ? ratio >= 1 : list.YesOrNo(row, acuity),
            ColourVision = list.YesOrNo(row, colour),
            Background = others.Count == 0 ? null : others.ToDictionary(list.Heading, column => row[column]),
        })];
    }

    /// <summary>A Snellen fraction, or its decimal. Normal acuity is 1.</summary>
    private static double? Acuity(string text) => text.Split('/') switch
    {
        [var whole] when DecimalMarks.TryParse(whole, out var value) => value,
        [var over, var under] when DecimalMarks.TryParse(over, out var a) && DecimalMarks.TryParse(under, out var b) => a / b,
        _ => null,
    };

    [GeneratedRegex(@"[(\[]\s*(m|cm|mm|ft|feet|in|metres|meters)\s*[)\]]", RegexOptions.IgnoreCase)]
    private static partial Regex Length();
}
