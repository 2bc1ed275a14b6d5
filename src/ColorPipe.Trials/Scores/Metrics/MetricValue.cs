using System.Text.Json;

namespace ColorPipe.Trials;

/// <summary>One objective measurement of one stimulus.</summary>
/// <param name="Stimulus">The stimulus; "clip/condition" for a rung of a ladder.</param>
/// <param name="Metric">The metric's name, such as "deltaE00".</param>
/// <param name="Value">Its value. One that is not finite is left out.</param>
public sealed record MetricValue(string Stimulus, string Metric, double Value)
{
    private const int MaxMetrics = 100;

    /// <summary>The path of the pictures measured, by which the stimulus is found where its name is not.</summary>
    public string? File { get; init; }

    /// <summary>
    /// Reads the JSON of one comparison, a folder of them, or a table of stimuli with a column for each metric.
    /// </summary>
    /// <param name="path">The file or folder.</param>
    /// <param name="sheet">The sheet, where a workbook has several such tables.</param>
    /// <exception cref="ColorPipeException">The file is none of these.</exception>
    public static IReadOnlyList<MetricValue> Load(string path, string? sheet = null)
    {
        if (Directory.Exists(path))
        {
            var files = Directory.GetFiles(path, "*.json", SearchOption.AllDirectories).Order(StringComparer.Ordinal).ToList();
            return files.Count > 0
                ? [.. files.SelectMany(file => FromComparison(file, Path.GetRelativePath(path, file)))]
                : throw new ColorPipeException(
                    path, null, $"the folder holds no .json file; save the JSON of {TrialSettings.Comparison} there.");
        }

        return IsJson(path) ? FromComparison(path, path) : FromTable(path, sheet);
    }

    // By content where the name does not say. A pipe can be read only once, so it is taken for a table.
    private static bool IsJson(string path)
    {
        if (path.EndsWith(".json", StringComparison.OrdinalIgnoreCase))
            return true;
        if (!System.IO.File.Exists(path) || new FileInfo(path).Length == 0)
            return false;
        using var stream = InputFile.Open(path);
        var start = new byte[64];
        return stream.CanSeek && TextDecoder.Decode(start.AsSpan(0, stream.Read(start))).TrimStart().StartsWith('{');
    }

    private static List<MetricValue> FromComparison(string path, string name)
    {
        var remedy = $"save the whole output of {TrialSettings.Comparison} again.";
        try
        {
            using var json = JsonDocument.Parse(TextDecoder.Decode(InputFile.ReadAll(path, TableFile.MaxBytes)));
            var test = json.RootElement.Field("test").GetString();

            // Where the two sides differ only in their LUTs, the path says nothing of the condition.
            if (json.RootElement.TryGetProperty("reference", out var reference) && reference.GetString() == test)
                test = null;
            var values = json.RootElement.Field("overall").EnumerateObject()
                .Where(field => field.Value.ValueKind is JsonValueKind.Number or JsonValueKind.Null).Take(MaxMetrics)
                .Select(field => new MetricValue(
                    name, field.Name, field.Value.ValueKind == JsonValueKind.Null ? double.NaN : field.Value.GetDouble())
                { File = test }).ToList();
            return values.Count > 0 ? values : throw new FormatException("'overall' holds no number");
        }
        catch (JsonException error)
        {
            throw new ColorPipeException(path, (int?)error.LineNumber + 1, $"this is not whole JSON; {remedy}", error);
        }
        catch (Exception error) when (error is FormatException or InvalidOperationException)
        {
            throw new ColorPipeException(path, null, $"this is not a comparison with 'test' and 'overall'; {remedy}", error);
        }
    }

    private static List<MetricValue> FromTable(string path, string? sheet)
    {
        static bool IsHeader(string[] cells) => new ScoreColumns(cells) is { HasStimulus: true } columns
            && !columns.Has(ScoreColumn.Subject) && (columns.Others.Count > 0 || columns.Has(ScoreColumn.Score));
        var table = TableFile.Find(path, IsHeader, sheet, TrialSettings.MetricSheet) ?? throw new ColorPipeException(
            path, null, "no row names the columns; head one 'stimulus' and each other with its metric, or give compare's JSON.");
        var columns = new ScoreColumns(table);
        var metrics = columns.Others.Concat(columns.Has(ScoreColumn.Score) ? [columns[ScoreColumn.Score]] : [])
            .Where(column => table.Rows.Any(row => DecimalMarks.TryParse(row[column], out _))).ToList();
        if (metrics.Count is 0 or > MaxMetrics)
            throw table.Fault(
                table.Header, FormattableString.Invariant($"give 1 to {MaxMetrics} columns of numbers, one a metric."));
        return
        [
            .. from row in table.Rows
               from column in metrics
               let isAbsent = ScoreColumns.IsMissing(row[column]) || row[column].ToLowerInvariant() is "inf" or "infinity" or "∞"
               select new MetricValue(
                   columns.Stimulus(table, row), table.Header[column], isAbsent ? double.NaN : table.Number(row, column))
               {
                   File = columns.Text(row, ScoreColumn.File) is { Length: > 0 } file ? file : null,
               },
        ];
    }
}
