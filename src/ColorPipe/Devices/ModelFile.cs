using System.Text;
using System.Text.Json;
using static System.FormattableString;

namespace ColorPipe;

/// <summary>
/// The model file. The names and lengths of its arrays, and the formulas that read them (the forms,
/// <see cref="ResidualField"/> and <see cref="Response"/>), are frozen: a change to any needs a new version beside this one.
/// Version 2 has the fields of version 1, and holds luminance at or above black's. Version 3 adds runs to the forms, a toe and
/// a chroma curve. A model is written in the oldest version that holds it. What is known of the readings changes no colour, so
/// those fields are optional in every version.
/// </summary>
internal static class ModelFile
{
    private const string FormatName = "colorpipe-model";
    private const int VersionWithoutFloor = 1, VersionWithFloor = 2, Version = 3, MaxBytes = 64 << 20;

    public static bool Recognises(string path)
    {
        using var stream = InputFile.Open(path);
        var start = new byte[stream.CanSeek ? 256 : 0];
        var count = stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        return TextDecoder.Decode(start.AsSpan(0, count)).TrimStart().StartsWith('{');
    }

    public static void Write(DeviceModel model, Stream stream)
    {
        var version = OldestVersionFor(model);
        using var json = new Utf8JsonWriter(stream, new() { Indented = true, NewLine = "\n" });
        json.WriteStartObject();
        json.WriteString("format", FormatName);
        json.WriteNumber("version", version);
        json.WriteString("name", model.Name);
        json.WriteBoolean("relative", model.IsRelative);
        json.WritePropertyName("provenance");
        ReportJson.Write(json, model.Report);
        json.WriteString("kind", JsonFields.Spell(model.Kind));
        json.WriteNumber("unit", model.Response.Unit);
        WriteParameters(json, "form", model.Response.Form.Runs.Where(run => run.FirstVersion <= version), model.Response.Parameters);
        if (model.Response.Toe is { } toe)
            json.WriteNumbers("shadowToe", [toe.Drive, toe.Exponent]);
        json.WriteStartArray("refits");
        for (var i = 0; i < model.Refits.Count; i++)
        {
            json.WriteStartObject();
            json.WritePropertyName("provenance");
            ReportJson.Write(json, model.Refits[i]);
            WriteParameters(json, "ageing", AgeingForm.Layout, model.Response.Ageing[i]);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteNumbers("residualCurves", model.Response.Field.Curves);
        json.WriteNumbers("residualLattice", model.Response.Field.Lattice);
        json.WriteNumbers("readings", [.. model.Readings.Patches.SelectMany(ReportJson.Numbers)]);
        WriteOptional(json, model.Readings);
        json.WriteEndObject();
        json.Flush();
        stream.WriteByte((byte)'\n');
    }

    public static DeviceModel Read(string path)
    {
        var bytes = Encoding.UTF8.GetBytes(TextDecoder.Decode(InputFile.ReadAll(path, MaxBytes)));
        try
        {
            using var document = JsonDocument.Parse(bytes);
            var root = document.RootElement;
            var isModel = root.ValueKind == JsonValueKind.Object
                && root.TryGetProperty("format", out var format) && format.ValueEquals(FormatName);
            if (!isModel)
                throw new ColorPipeException(
                    path, null, $"this JSON is not a ColorPipe model; make one with {Settings.FitModel}.");
            var version = root.Field("version").GetInt32();
            if (version > Version)
            {
                throw new ColorPipeException(path, null,
                    Invariant($"the model is version {version}, from a newer ColorPipe than this one, ")
                    + Invariant($"which reads up to {Version}; update ColorPipe."));
            }

            var model =
                version >= VersionWithoutFloor ? Read(root, path, version) : throw new FormatException("its version is unknown");
            var hasWhite = ((Vector3D)model.White).Min > 0 && double.IsFinite(model.White.Y);
            return hasWhite ? model : throw new FormatException("it has no white");
        }
        catch (JsonException error)
        {
            throw new ColorPipeException(path, (int?)error.LineNumber + 1,
                "the model is cut off or is not valid JSON; copy or fit it again.", error);
        }
        catch (Exception error) when (error is FormatException or InvalidOperationException)
        {
            throw new ColorPipeException(path, null,
                $"the model is damaged ({error.Message.TrimEnd('.')}); copy or fit it again.", error);
        }
    }

    private static int OldestVersionFor(DeviceModel model) => model.Response.Form.Runs
        .Where(run => model.Response.Parameters.AsSpan(run.Start, run.Length).ContainsAnyExcept(0))
        .Select(run => run.FirstVersion)
        .Append(model.Response is { Toe: not null } or { Field.HasChromaCurve: true } ? Version : VersionWithoutFloor)
        .Append(model.HasFloor ? VersionWithFloor : VersionWithoutFloor)
        .Max();

    private static DeviceModel Read(JsonElement root, string path, int version)
    {
        Form form = root.Word<ModelKind>("kind") switch
        {
            ModelKind.Subtractive => new SubtractiveForm(),
            ModelKind.Processed => new ProcessedForm(),
            _ => new AdditiveForm(hasSecondaries: root.Field("form").TryGetProperty("secondaries", out _)),
        };
        var refits = root.Field("refits").EnumerateArray().ToArray();
        if (refits.Length > AgeingFit.MostRefits)
            throw new FormatException("it has too many refits");
        const int Side = ResidualField.LatticeSize;
        const int PerCurve = 3 * ResidualField.CurveSize;
        var hasChroma =
            version > VersionWithFloor && root.Field("residualCurves").GetArrayLength() == ResidualField.Axes * PerCurve;
        var field = new ResidualField(
            root.Numbers("residualLattice", 3 * Side * Side * Side),
            root.Numbers("residualCurves", (hasChroma ? ResidualField.Axes : ResidualField.ChromaAxis) * PerCurve));
        var response = new Response(
            form, ReadParameters(root.Field("form"), form.Runs, version), field, root.Field("unit").GetDouble(),
            Array.ConvertAll(refits, refit => ReadParameters(refit.Field("ageing"), AgeingForm.Layout, version)))
        {
            Toe = root.TryGetProperty("shadowToe", out _) ? ReadToe(root) : null,
        };
        var report = ReportJson.Read(root.Field("provenance"));
        var name = root.Field("name").GetString() ?? "";
        var readings = new MeasurementSet(root.Numbers("readings", 7L * report.PatchCount).Chunk(7).Select(ReportJson.Patch))
        {
            Source = path,
            Device = name,
            Instrument = report.Instrument,
            Measured = report.Measured,
            IsRelative = root.Field("relative").GetBoolean(),
            IsDcdm = root.TryGetProperty("dcdm", out var dcdm) && dcdm.GetBoolean(),
            Medium = root.TryGetProperty("medium", out _) ? root.Word<MeasuredMedium>("medium") : MeasuredMedium.Emissive,
            IlluminantName = root.TryGetProperty("illuminant", out var lamp) ? lamp.GetString() : null,
            VideoCardCurves = root.TryGetProperty("videoCardCurves", out var curves) ? ReadCurves(root, curves) : null,
        };
        var refitReports = Array.ConvertAll(refits, refit => ReportJson.Read(refit.Field("provenance")));
        return new(name, response, readings, report, refitReports, hasFloor: version >= VersionWithFloor);
    }

    private static void WriteOptional(Utf8JsonWriter json, MeasurementSet readings)
    {
        if (readings.IsDcdm)
            json.WriteBoolean("dcdm", true);
        if (readings.Medium != MeasuredMedium.Emissive)
            json.WriteString("medium", JsonFields.Spell(readings.Medium));
        if (readings.IlluminantName is { } lamp)
            json.WriteString("illuminant", lamp);
        if (readings.VideoCardCurves is { } curves)
            json.WriteNumbers("videoCardCurves", [.. curves.Entries.SelectMany(sent => new[] { sent.R, sent.G, sent.B })]);
    }

    private static VideoCardCurves ReadCurves(JsonElement root, JsonElement curves)
    {
        var count = Math.Clamp(curves.GetArrayLength() / 3, 2, VideoCardCurves.MostEntries);
        var numbers = root.Numbers("videoCardCurves", 3 * count);
        return Array.TrueForAll(numbers, number => number is >= 0 and <= 1)
            ? new(numbers.Chunk(3).Select(sent => new Rgb(sent[0], sent[1], sent[2])))
            : throw new FormatException("its video-card curves are out of range");
    }

    private static ShadowToe ReadToe(JsonElement root) =>
        root.Numbers("shadowToe", 2) is [> 0 and <= 1, >= ShadowToe.LeastExponent and <= ShadowToe.MostExponent] toe
            ? new(toe[0], toe[1])
            : throw new FormatException("its shadow toe is out of range");

    private static void WriteParameters(Utf8JsonWriter json, string name, IEnumerable<ParameterRun> runs, double[] parameters)
    {
        json.WriteStartObject(name);
        foreach (var run in runs)
            json.WriteNumbers(run.Name, parameters.AsSpan(run.Start, run.Length));
        json.WriteEndObject();
    }

    private static double[] ReadParameters(JsonElement parent, IReadOnlyList<ParameterRun> runs, int version) =>
        [.. runs.SelectMany(run => run.FirstVersion <= version ? parent.Numbers(run.Name, run.Length) : new double[run.Length])];
}
