namespace ColorPipe.Trials;

/// <summary>How a viewing test is run: its phases, their durations, its questions and their scales.</summary>
public sealed class TrialProtocol
{
    private readonly string _text;

    private TrialProtocol(string source, string text)
    {
        _text = text;
        Spec = StoredJson.Parse<ProtocolSpec>(source, text, "protocol", ProtocolSpec.LatestVersion);
        Spec.Check(source);
    }

    /// <summary>The protocols that <see cref="Load"/> knows by name.</summary>
    public static IReadOnlyList<string> BuiltInNames { get; } =
        ["dscrqs", "butterfly", "butterfly-comments", "dspds", "ds3pds", "jnd", "creative-intent"];

    /// <summary>The short name.</summary>
    public string Name => Spec.Name;

    /// <summary>The name that viewers see.</summary>
    public string Title => Spec.Title;

    internal ProtocolSpec Spec { get; }

    /// <summary>A built-in protocol by its name, or a protocol file.</summary>
    /// <exception cref="ColorPipeException">It is neither, or the file describes a test that cannot be run.</exception>
    public static TrialProtocol Load(string nameOrPath)
    {
        if (BuiltInNames.FirstOrDefault(name => Names.Same(name, nameOrPath)) is { } builtIn)
            return new(builtIn, Embedded.Text($"{builtIn}.json"));
        return Path.Exists(nameOrPath) || Path.HasExtension(nameOrPath)
            ? new(nameOrPath, StoredJson.ReadText(nameOrPath))
            : throw new ColorPipeException(
                $"there is no protocol {Table.Quote(nameOrPath)}; name a file, or one of {string.Join(", ", BuiltInNames)}.");
    }

    /// <summary>The protocol as it was written, to save and edit.</summary>
    public string ToJson() => _text;
}
