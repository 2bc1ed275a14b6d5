using System.Text.Json;

namespace ColorPipe;

/// <summary>
/// A <see cref="FitReport"/> as it stands in a model file, spelled out so that renaming a property cannot change the format.
/// </summary>
internal static class ReportJson
{
    public static double[] Numbers(Patch patch) =>
        [patch.Line, patch.Rgb.R, patch.Rgb.G, patch.Rgb.B, patch.Xyz.X, patch.Xyz.Y, patch.Xyz.Z];

    public static Patch Patch(double[] numbers) =>
        new(new(numbers[1], numbers[2], numbers[3]), new(numbers[4], numbers[5], numbers[6])) { Line = (int)numbers[0] };

    public static void Write(Utf8JsonWriter json, FitReport report)
    {
        json.WriteStartObject();
        json.WriteString("source", report.Source);
        json.WriteString("instrument", report.Instrument);
        json.WriteString("measured", report.Measured?.ToString("s", CultureInfo.InvariantCulture));
        json.WriteString("date", report.Fitted.ToString("O", CultureInfo.InvariantCulture));
        json.WriteNumber("patchCount", report.PatchCount);
        Write(json, "crossValidatedDeltaE00", report.CrossValidated);
        Write(json, "residualDeltaE00", report.Residual);
        json.WriteNumber("coverage", report.Coverage);
        json.WriteString("driftHandling", JsonFields.Spell(report.Drift.Handling));
        json.WriteNumbers("driftLuminanceXy", [report.Drift.Luminance, report.Drift.DeltaX, report.Drift.DeltaY]);
        json.WriteNumber("noiseDeltaE00", report.Noise.DeltaE);
        json.WriteNumber("noiseLuminance", report.Noise.Luminance);
        json.WriteBoolean("noiseFromRepeats", report.Noise.FromRepeats);
        json.WriteStartArray("badReadings");
        foreach (var (patch, expected, error) in report.BadReadings)
        {
            json.WriteStartObject();
            json.WriteNumbers("reading", Numbers(patch));
            json.WriteNumbers("expected", [expected.X, expected.Y, expected.Z]);
            json.WriteNumber("deltaE00", error);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteStartArray("warnings");
        foreach (var warning in report.Warnings)
            json.WriteStringValue(warning);
        json.WriteEndArray();
        json.WriteEndObject();
    }

    public static FitReport Read(JsonElement json)
    {
        var drift = json.Numbers("driftLuminanceXy", 3);
        return new()
        {
            Source = json.Field("source").GetString() ?? "",
            Instrument = json.Field("instrument").GetString(),
            Measured = json.Field("measured").ValueKind == JsonValueKind.Null ? null : json.Field("measured").GetDateTime(),
            Fitted = DateOnly.FromDateTime(json.Field("date").GetDateTime()),
            PatchCount = json.Field("patchCount").GetInt32(),
            CrossValidated = Summary(json.Field("crossValidatedDeltaE00")),
            Residual = Summary(json.Field("residualDeltaE00")),
            Coverage = json.Field("coverage").GetDouble(),
            Drift = new(json.Word<DriftHandling>("driftHandling"), drift[0], drift[1], drift[2]),
            Noise = new(
                json.Field("noiseDeltaE00").GetDouble(),
                json.Field("noiseLuminance").GetDouble(),
                json.Field("noiseFromRepeats").GetBoolean()),
            BadReadings = [.. json.Field("badReadings").EnumerateArray().Select(Bad)],
            Warnings = [.. json.Field("warnings").EnumerateArray().Select(warning => warning.GetString() ?? "")],
        };
    }

    private static BadReading Bad(JsonElement json)
    {
        var expected = json.Numbers("expected", 3);
        var patch = Patch(json.Numbers("reading", 7));
        return new(patch, new(expected[0], expected[1], expected[2]), json.Field("deltaE00").GetDouble());
    }

    private static void Write(Utf8JsonWriter json, string name, ErrorSummary errors)
    {
        json.WriteStartObject(name);
        json.WriteNumber("count", errors.Count);
        json.WriteNumber("mean", errors.Mean);
        json.WriteNumber("median", errors.Median);
        json.WriteNumber("p95", errors.P95);
        json.WriteNumber("max", errors.Max);
        json.WriteEndObject();
    }

    private static ErrorSummary Summary(JsonElement json) => new(
        json.Field("count").GetInt32(), json.Field("mean").GetDouble(), json.Field("median").GetDouble(),
        json.Field("p95").GetDouble(), json.Field("max").GetDouble());
}
