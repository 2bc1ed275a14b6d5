using ColorPipe.Media;

namespace ColorPipe.Cli;

internal static class ChartCommand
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

    public static Command Create(Terminal terminal)
    {
        var command = Options.Command("chart", "Write the patches to measure.", "colorpipe chart --patches 400 -o projector.ti1");
        var output = new Option<string[]>("--output", "-o")
        {
            Description = "A .csv to fill in, a .ti1 for dispread, or frames such as patch.####.dpx or .tif. May be repeated.",
            Required = true,
            HelpName = "FILE",
        };
        var preset = Options.Choice<Preset>(
            "--preset",
            "Characterise a display or film; 24 patches for drift; 100 for verify; or conform's, as X′Y′Z′ or P3 RGB.");
        var count = Options.Number("--patches", "How many. [default: 400 for a display, 1000 for film, 50 to refine]", 4, 10_000);
        var refine = DeviceArguments.Option(
            "--refine", "Pick further patches where this device's model is least sure.", required: false);
        var reference = DeviceArguments.Option(
            "--reference", "Whose tones --preset verify aims at; rec709 unless given.", required: false);
        var bits = Options.Number(
            "--bits", "Put the patches on codes of this depth, and write those. [default for DPX: 10]", 8, 16);
        var size = Options.Pair(
            "--frame-size", "The size of frames. [default: 2048x1080]", "WxH", 'x', "a width and a height, such as 2048x1080",
            (width, height) => width > 0 && height > 0);
        foreach (var option in (Option[])[output, preset, count, refine, reference, bits, size])
            command.Add(option);
        var devices = new DeviceArguments(command, "device");
        command.SetAction(parsed =>
        {
            var (paths, kind, patches) = (parsed.GetRequiredValue(output), parsed.GetValue(preset), parsed.GetValue(count));
            var (refined, aim) = (parsed.GetValue(refine), parsed.GetValue(reference));
            if (refined is not null && parsed.GetResult(preset) is not null)
                throw new ColorPipeException("--refine picks its own patches; leave out --preset.");
            if (patches is not null && kind > Preset.Film)
                throw new ColorPipeException($"--preset {Options.Spell(kind)} has a fixed set of patches; leave out --patches.");
            if (aim is not null && kind != Preset.Verify)
                throw new ColorPipeException("--reference is for --preset verify; give that too, or leave it out.");
            foreach (var path in paths)
                OutputFile.RefuseToReplace(path, refined, aim, devices.CorrectionPath(parsed));
            if (Array.Find(paths, IsFilledIn) is { } filled)
                throw new ColorPipeException(filled, null, "the file may hold readings; delete it, or choose another name.");
            var frames = Array.FindAll(paths, IsFrames);
            if (paths.Except(frames).FirstOrDefault(path => !Ends(path, ".csv") && !Ends(path, ".ti1")) is { } unknown)
            {
                throw new ColorPipeException(
                    unknown, null, "a chart is a .csv, a .ti1, or frames such as patch.####.dpx or .tif.");
            }
            if (parsed.GetValue(size) is not null && frames.Length == 0)
                throw new ColorPipeException("--frame-size is for frames; add an output such as patch.####.dpx.");
            var (width, height) = parsed.GetValue(size) ?? (2048, 1080);

            var centreOnly = paths.Any(path => Ends(path, ".ti1"));
            var chart = kind switch
            {
                _ when refined is not null => Charts.Refining(
                    devices.Load(refined, parsed, terminal) as DeviceModel
                        ?? throw new ColorPipeException(
                            $"{refined} is a standard space, with nothing to learn; give a model or readings."),
                    patches ?? 50, terminal.Cancellation),
                Preset.Display => Charts.ForDisplay(patches ?? 400),
                Preset.Film => Charts.ForFilm(patches ?? 1000),
                Preset.Quick => Charts.Quick(),
                Preset.Verify => Charts.ForVerification(devices.Load(aim ?? "rec709", parsed, terminal)),
                _ => Charts.ForConformance(kind == Preset.Rp431, centreOnly),
            };
            if (kind >= Preset.Rp431 && centreOnly)
                terminal.Note("Left out the edges, chequerboard and ambient light, which dispread cannot read; a .csv has them.");

            // Every output must state the codes that the frames hold.
            var depth = parsed.GetValue(bits) ?? (frames.Length == 0 ? null : chart.IsDcdm ? 12 : frames.Any(IsDpx) ? 10 : 16);
            chart = depth is null ? chart : chart.Rounded(depth.Value);
            foreach (var path in frames)
            {
                using var progress = terminal.Progress("Writing frames");
                PatchFrames.Save(chart, path, width, height, depth!.Value, progress, terminal.Cancellation);
            }

            foreach (var path in paths.Except(frames))
                chart.Save(path, depth is 8 or 10 or 12 or 16 ? (1 << depth.Value) - 1 : 1);
            foreach (var path in paths)
                terminal.Row("Wrote", $"{path} ({chart.Patches.Count} patches{(depth is null ? "" : $", {depth}-bit codes")})");
            return ExitCode.Success;
        });
        return command;
    }

    private static bool Ends(string path, string extension) => path.EndsWith(extension, StringComparison.OrdinalIgnoreCase);

    // A chart is filled in where it lies, and only an empty one still has its X, Y and Z blank in every row.
    private static bool IsFilledIn(string path) => Ends(path, ".csv") && new FileInfo(path) is { Exists: true, Length: > 0 }
        && File.ReadLines(path).Skip(1).Any(row => row.Length > 0 && !row.Contains(",,,", StringComparison.Ordinal));

    private static bool IsDpx(string path) => Ends(path, ".dpx");

    private static bool IsFrames(string path) => IsDpx(path) || Ends(path, ".tif") || Ends(path, ".tiff") || Ends(path, ".png");
}
