using ColorPipe.Media;

namespace ColorPipe.Cli;

/// <summary>The option that chooses a part or a layer of OpenEXR.</summary>
internal static class LayerOption
{
    public static Option<string?> Create(string name = "--layer", string whose = "OpenEXR input") => new(name)
    {
        Description = $"The part or layer of {whose} to read; info lists them. [default: the main picture]",
        HelpName = "NAME",
    };

    /// <summary>An option that would do nothing is a sign that the user expects something that will not happen.</summary>
    public static void RefuseIfUnused(Option<string?> option, ParseResult parsed, params IReadOnlyList<FrameSource> sources)
    {
        if (parsed.GetValue(option) is not null && sources.All(source => source.Info.Kind != "OpenEXR"))
            throw new ColorPipeException(sources[0].Name, null, $"{option.Name} is for OpenEXR; leave it out.");
    }
}
