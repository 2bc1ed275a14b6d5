using ColorPipe.Media;

namespace ColorPipe.Cli;

internal sealed class ChartCommand : ToolCommand
{
    private enum Preset
    {
        Display,
        Film,
        Quick,
        Verify,
        Rp431,
        Rp431Rgb,
    }

    private readonly Option<string[]> _output = new("--output", "-o")
    {
        Description = "A .csv to fill in, a .ti1 for dispread, or frames such as patch.####.dpx or .tif. May be repeated.",
        Required = true,
        HelpName = "FILE",
    };

    private readonly Option<Preset> _preset = Options.Choice<Preset>(
        "--preset",
        "Characterise a display or film; 24 patches for drift; 100 for verify; or conform's, as X′Y′Z′ or P3 RGB.");

    private readonly Option<int?> _count =
        Options.Number("--patches", "How many. [default: 400 for a display, 1000 for film, 50 to refine]", 4, 10_000);

    private readonly Option<string> _refine = DeviceArguments.Option(
        "--refine", "Pick further patches where this device's model is least sure.", required: false);

    private readonly Option<string> _reference = DeviceArguments.Option(
        "--reference", "Whose tones --preset verify aims at; rec709 unless given.", required: false);

    private readonly Option<int?> _bits = Options.Number(
        "--bits", "Put the patches on codes of this depth, and write those. [default for DPX: 10]", 8, 16);

    private readonly Option<(int, int)?> _size = Options.Pair(
        "--frame-size", "The size of frames. [default: 2048x1080]", "WxH", 'x', "a width and a height, such as 2048x1080",
        (width, height) => width > 0 && height > 0);

    private readonly InputArguments _pictures;
    private readonly DeviceArguments _devices;

    public ChartCommand(Terminal terminal)
        : base(terminal, "chart", "Write the patches to measure.", "colorpipe chart --patches 400 -o projector.ti1")
    {
        Declare(_output, _preset, _count, _refine, _reference, _bits, _size);
        _pictures = new(Command, new(Command));
        _devices = new(Command, "device");
    }

    protected override int Run(ParseResult parsed)
    {
        var paths = parsed.GetRequiredValue(_output);
        RefuseContradictions(parsed);
        RefuseOutputs(paths, parsed);
        var chart = Design(parsed, centreOnly: paths.Any(path => Ends(path, ".ti1")));

        // Every output must state the codes that the frames hold.
        var frames = Array.FindAll(paths, IsFrames);
        var depth = parsed.GetValue(_bits) ?? UsualDepth(chart, frames);
        chart = depth is null ? chart : chart.Rounded(depth.Value);
        var (width, height) = parsed.GetValue(_size) ?? (2048, 1080);
        foreach (var path in frames)
        {
            using var progress = Terminal.Progress("Writing frames");
            PatchFrames.Save(chart, path, width, height, depth!.Value, progress, Terminal.Cancellation);
        }

        foreach (var path in paths.Except(frames))
            chart.Save(path, depth is 8 or 10 or 12 or 16 ? (1 << depth.Value) - 1 : 1);
        foreach (var path in paths)
            Terminal.Row("Wrote", $"{path} ({chart.Patches.Count} patches{(depth is null ? "" : $", {depth}-bit codes")})");
        return ExitCode.Success;
    }

    private void RefuseContradictions(ParseResult parsed)
    {
        var preset = parsed.GetValue(_preset);
        if (parsed.GetValue(_refine) is not null && parsed.GetResult(_preset) is not null)
            throw new ColorPipeException("--refine picks its own patches; leave out --preset.");
        if (parsed.GetValue(_count) is not null && preset is not (Preset.Display or Preset.Film))
            throw new ColorPipeException($"--preset {Words.Spell(preset)} has a fixed set of patches; leave out --patches.");
        if (parsed.GetValue(_reference) is not null && preset != Preset.Verify)
            throw new ColorPipeException("--reference is for --preset verify; give that too, or leave it out.");
        if (_pictures.AreGiven(parsed) && preset != Preset.Verify)
            throw new ColorPipeException("--input and --exposure are for --preset verify; give that too, or leave them out.");
    }

    private void RefuseOutputs(string[] paths, ParseResult parsed)
    {
        string?[] inputs =
        [
            DeviceArguments.PathOf(parsed.GetValue(_refine)), DeviceArguments.PathOf(parsed.GetValue(_reference)),
            _pictures.LutPath(parsed), .. _devices.Paths(parsed),
        ];
        foreach (var path in paths)
            OutputFile.RefuseToReplace(path, inputs);
        if (Array.Find(paths, IsFilledIn) is { } filled)
            throw new ColorPipeException(filled, null, "the file may hold readings; delete it, or choose another name.");
        if (Array.Find(paths, path => !IsFrames(path) && !Ends(path, ".csv") && !Ends(path, ".ti1")) is { } unknown)
            throw new ColorPipeException(unknown, null, "a chart is a .csv, a .ti1, or frames such as patch.####.dpx or .tif.");
        if (parsed.GetValue(_size) is not null && !paths.Any(IsFrames))
            throw new ColorPipeException("--frame-size is for frames; add an output such as patch.####.dpx.");
    }

    private Chart Design(ParseResult parsed, bool centreOnly)
    {
        var patches = parsed.GetValue(_count);
        if (parsed.GetValue(_refine) is { } name)
        {
            var model = _devices.Load(name, parsed, Terminal) as DeviceModel
                ?? throw new ColorPipeException(
                    $"{name} is a standard space or a stock, with no readings; give a model or readings.");
            return Charts.Refining(model, patches ?? 50, Terminal.Cancellation);
        }

        var preset = parsed.GetValue(_preset);
        if (preset is Preset.Rp431 or Preset.Rp431Rgb && centreOnly)
            Terminal.Note("Left out the edges, chequerboard and ambient light, which dispread cannot read; a .csv has them.");
        return preset switch
        {
            Preset.Display => Charts.ForDisplay(patches ?? 400),
            Preset.Film => Charts.ForFilm(patches ?? 1000),
            Preset.Quick => Charts.Quick(),
            Preset.Verify => Charts.ForVerification(
                _devices.Load(parsed.GetValue(_reference) ?? "rec709", parsed, Terminal), _pictures.Load(parsed, Terminal),
                _pictures.Exposure(parsed) ?? 0),
            _ => Charts.ForConformance(preset == Preset.Rp431, centreOnly),
        };
    }

    private static int? UsualDepth(Chart chart, string[] frames) => frames switch
    {
        [] => null,
        _ when chart.IsDcdm => 12,
        _ => frames.Any(IsDpx) ? 10 : 16,
    };

    private static bool Ends(string path, string extension) => path.EndsWith(extension, StringComparison.OrdinalIgnoreCase);

    // A chart is filled in where it lies, and only an empty one still has its X, Y and Z blank in every row.
    private static bool IsFilledIn(string path) => Ends(path, ".csv") && new FileInfo(path) is { Exists: true, Length: > 0 }
        && File.ReadLines(path).Skip(1).Any(row => row.Length > 0 && !row.Contains(",,,", StringComparison.Ordinal));

    private static bool IsDpx(string path) => Ends(path, ".dpx");

    private static bool IsFrames(string path) => IsDpx(path) || Ends(path, ".tif") || Ends(path, ".tiff") || Ends(path, ".png");
}
