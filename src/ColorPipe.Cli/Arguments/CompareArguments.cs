using ColorPipe.Media;

namespace ColorPipe.Cli;

/// <summary>One side of <c>compare</c> on the command line: its frames, its device and its LUT.</summary>
internal sealed class CompareArguments
{
    private readonly Argument<string> _frames;
    private readonly Option<string> _device;
    private readonly Option<string?> _lut, _layer;
    private readonly Option<VideoMatrix?> _matrix;
    private readonly Option<VideoRange?> _range;
    private readonly DeviceArguments _reading;

    public CompareArguments(Command command, string role)
    {
        _frames = new(role.ToUpperInvariant()) { Description = "A picture, a folder, name.%07d.dpx, name.####.dpx or a movie." };
        _device = DeviceArguments.Option($"--{role}-device", $"What shows the {role}, in place of --device.", required: false);
        _lut = new($"--{role}-lut") { Description = $"A LUT that the {role} goes through before its device.", HelpName = "LUT" };
        _matrix = Options.OneOf<VideoMatrix>($"--{role}-matrix", $"The {role} movie's matrix, in place of its tag.");
        _range = Options.OneOf<VideoRange>($"--{role}-range", $"The {role} movie's range, in place of its tag.");
        _layer = LayerOption.Create($"--{role}-layer", $"an OpenEXR {role}");
        command.Add(_frames);
        foreach (var option in (Option[])[_device, _lut, _matrix, _range, _layer])
            command.Add(option);
        _reading = new(command, role);
    }

    public string Frames(ParseResult parsed) => parsed.GetRequiredValue(_frames);

    public string? Device(ParseResult parsed) => parsed.GetValue(_device);

    public string? Lut(ParseResult parsed) => parsed.GetValue(_lut);

    public (string Role, string? Path)[] Files(ParseResult parsed, string whose) => _reading.Files(parsed, whose);

    public ColourDevice LoadDevice(string name, ParseResult parsed, Terminal terminal) => _reading.Load(name, parsed, terminal);

    /// <summary>Opens the frames, with the layer that is named for both sides unless this side has its own.</summary>
    public FrameSource Open(ParseResult parsed, string? layer)
    {
        var colour = new MovieColour(parsed.GetValue(_matrix), parsed.GetValue(_range));
        using var names = Setting.UseNames(setting => setting switch
        {
            (nameof(MovieColour), nameof(MovieColour.Matrix), _) => _matrix.Name,
            (nameof(MovieColour), nameof(MovieColour.Range), _) => _range.Name,
            (nameof(FrameSource), nameof(FrameSource.OpenLayer), _) => _layer.Name,
            _ => null,
        });
        var source = FrameSource.OpenLayer([Frames(parsed)], parsed.GetValue(_layer) ?? layer, colour);
        try
        {
            LayerOption.RefuseIfUnused(_layer, parsed, source);
            return source.Info.Kind == "movie" || colour == new MovieColour() ? source : throw new ColorPipeException(
                Frames(parsed), null, $"{_matrix.Name} and {_range.Name} are for movies; leave them out.");
        }
        catch
        {
            source.Dispose();
            throw;
        }
    }
}
