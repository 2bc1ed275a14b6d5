using ColorPipe.Media;

namespace ColorPipe.Cli;

/// <summary>The input of a command that reads frames, and the options that say how to understand it.</summary>
internal sealed class FrameArguments
{
    private readonly Argument<string[]> _inputs = new("INPUT")
    {
        Description = "Pictures, a folder, name.%07d.dpx, name.####.dpx, *.dpx, a movie, or - for raw frames on standard input.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<(int, int)?> _size = RenderArguments.Pair(
        "--size", "The size of raw input frames.", "WxH", 'x', "a width and a height, such as 1920x1080",
        (width, height) => width > 0 && height > 0);

    private readonly Option<string> _pixelFormat = new("--pixel-format", "--pix-fmt")
    {
        Description = "The pixels of raw input, by ffmpeg's name: rgb24, rgb48le, gbrp10le, gbrpf32le and others.",
        HelpName = "NAME",
    };

    private readonly Option<VideoMatrix?> _matrix =
        RenderArguments.OneOf<VideoMatrix>("--input-matrix", "The input movie's matrix, in place of its tag.");

    private readonly Option<VideoRange?> _range =
        RenderArguments.OneOf<VideoRange>("--input-range", "The input movie's range, in place of its tag.");

    /// <summary>Adds the argument and the options to the command.</summary>
    public FrameArguments(Command command)
    {
        command.Add(_inputs);
        foreach (var option in (Option[])[_size, _pixelFormat, _matrix, _range])
            command.Add(option);
    }

    public FrameSource Open(ParseResult parsed, Terminal terminal)
    {
        var (inputs, size, pixelFormat) =
            (parsed.GetRequiredValue(_inputs), parsed.GetValue(_size), parsed.GetValue(_pixelFormat));
        var colour = new MovieColour(parsed.GetValue(_matrix), parsed.GetValue(_range));

        // The parser hands over whatever it does not know as an input.
        if (Array.Find(inputs, input => input is ['-', _, ..] && !Path.Exists(input)) is { } unknown)
            throw new ColorPipeException($"there is no option {unknown}; see --help.");
        if (inputs is not ["-"] && (size is not null || pixelFormat is not null))
        {
            throw new ColorPipeException(
                "--size and --pixel-format describe raw input on '-'; for raw output use --output-pixel-format.");
        }

        var source = inputs is not ["-"] ? inputs.Length == 1 ? FrameSource.Open(inputs[0], colour) : FrameSource.Open(inputs)
            : size is var (width, height) && pixelFormat is not null
                ? FrameSource.OpenRaw(terminal.RawIn, width, height, pixelFormat)
            : throw new ColorPipeException("raw frames on '-' have no header; give --size WxH and --pixel-format NAME.");
        if (source.Info.Kind == "movie" || colour == new MovieColour())
            return source;
        source.Dispose();
        throw new ColorPipeException(inputs[0], null, "--input-matrix and --input-range are for movies; leave them out.");
    }
}
