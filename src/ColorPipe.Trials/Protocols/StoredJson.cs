using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.RegularExpressions;

namespace ColorPipe.Trials;

/// <summary>Reads and writes protocols and plans. A field that is not known is refused, since it may be a misspelt one.</summary>
internal static partial class StoredJson
{
    private const int MaxBytes = 16 << 20;

    private static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        IgnoreReadOnlyProperties = true,
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
        AllowDuplicateProperties = false,
        RespectNullableAnnotations = true,
        ReadCommentHandling = JsonCommentHandling.Skip,
        AllowTrailingCommas = true,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower, allowIntegerValues: false) },
    };

    public static string Write<T>(T value) => JsonSerializer.Serialize(value, Options) + "\n";

    public static string ReadText(string path) => TextDecoder.Decode(InputFile.ReadAll(path, MaxBytes));

    /// <summary>Reads a document whose "format" is "colorpipe-" and <paramref name="kind"/>.</summary>
    public static T Parse<T>(string source, string text, string kind, int version)
    {
        CheckHeading(source, text, kind, version);
        try
        {
            return JsonSerializer.Deserialize<T>(text, Options)!;
        }
        catch (JsonException error)
        {
            var field = Table.Quote(error.Path?.TrimStart('$', '.') is { Length: > 0 } path ? path : kind);
            var cause = MissingFields().Match(error.Message) is { Success: true } missing
                ? $"{field} lacks {missing.Groups[1].Value}; add it."
                : $"{field} is not a field of a {kind}, is given twice, or cannot have this value; correct it.";
            throw new ColorPipeException(source, (int?)error.LineNumber + 1, cause, error);
        }
    }

    private static void CheckHeading(string source, string text, string kind, int version)
    {
        try
        {
            using var document = JsonDocument.Parse(
                text, new() { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true });
            var root = document.RootElement;
            if (root.ValueKind != JsonValueKind.Object || !root.TryGetProperty("format", out var format)
                || format.ValueKind != JsonValueKind.String || !format.ValueEquals($"colorpipe-{kind}"))
            {
                throw new ColorPipeException(source, null, $"this is not a trial {kind}; 'trial {kind}' writes one.");
            }

            var stated = root.TryGetProperty("version", out var field) && field.ValueKind == JsonValueKind.Number
                && field.TryGetInt32(out var number) ? number : 0;
            if (stated < 1 || stated > version)
            {
                throw new ColorPipeException(source, null, stated < 1
                    ? $"the {kind} has no version as a whole number; give it \"version\": {version}."
                    : $"the {kind} is of version {stated}, newer than the {version} that this ColorPipe reads; upgrade it.");
            }

            if (HasNullItem(root))
                throw new ColorPipeException(source, null, $"a list in the {kind} holds a null; remove it.");
        }
        catch (JsonException error)
        {
            throw new ColorPipeException(source, (int?)error.LineNumber + 1,
                $"this is not sound JSON, as a trial {kind} must be; check the quotes, commas and brackets.", error);
        }
    }

    // The serializer checks that fields are not null, but not the items of lists.
    private static bool HasNullItem(JsonElement element) => element.ValueKind switch
    {
        JsonValueKind.Array => element.EnumerateArray().Any(item => item.ValueKind == JsonValueKind.Null || HasNullItem(item)),
        JsonValueKind.Object => element.EnumerateObject().Any(field => HasNullItem(field.Value)),
        _ => false,
    };

    [GeneratedRegex(@"missing required properties[^:]*: ('[^']*')")]
    private static partial Regex MissingFields();
}
