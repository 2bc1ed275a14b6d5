using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace ColorPipe.Cli;

/// <summary>A command's streams: results go to <see cref="Out"/>, progress and warnings to <see cref="Error"/>.</summary>
internal sealed record Terminal(Stream RawIn, Stream RawOut, TextWriter Out, TextWriter Error)
{
    private static readonly Lazy<JsonSerializerOptions> JsonOptions = new(() => new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        WriteIndented = true,
        NewLine = "\n",
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower), new FiniteOrNull() },
    });

    /// <summary>True where a person watches <see cref="Error"/>, so that a progress bar is wanted.</summary>
    public bool IsInteractive { get; init; }

    /// <summary>Set by Ctrl-C.</summary>
    public CancellationToken Cancellation { get; init; }

    public static Terminal OfProcess(CancellationToken cancellation)
    {
        Console.OutputEncoding = new UTF8Encoding(false);
        return new(Console.OpenStandardInput(), Console.OpenStandardOutput(), Console.Out, Console.Error)
        {
            IsInteractive = !Console.IsErrorRedirected,
            Cancellation = cancellation,
        };
    }

    /// <summary>Users' text with its control characters made harmless, so that a file cannot drive the terminal.</summary>
    public static string Plain(string text) => string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter));

    public void Note(string message) => Error.WriteLine(Plain(message));

    public void Warn(string message) => Note($"warning: {message}");

    public void Fail(string message) => Note($"colorpipe: {message}");

    /// <summary>One line of a result: a label and its value, in columns.</summary>
    public void Row(string label, string value) => Out.WriteLine(Plain($"{label,-19} {value}"));

    /// <summary>The result of <c>--json</c>. Its field names are a promise to scripts.</summary>
    public void Json(object result) => Out.WriteLine(JsonSerializer.Serialize(result, JsonOptions.Value));

    /// <summary>A bar for work that reports from 0 to 1; silent unless a person is watching.</summary>
    public ProgressBar Progress(string label) => new(IsInteractive ? Error : TextWriter.Null, label);

    /// <summary>JSON has no NaN or infinity.</summary>
    private sealed class FiniteOrNull : JsonConverter<double>
    {
        public override double Read(ref Utf8JsonReader reader, Type type, JsonSerializerOptions options) => reader.GetDouble();

        public override void Write(Utf8JsonWriter writer, double value, JsonSerializerOptions options)
        {
            if (double.IsFinite(value))
                writer.WriteNumberValue(value);
            else
                writer.WriteNullValue();
        }
    }
}
