using ColorPipe.Media;

namespace ColorPipe.Cli;

internal static class LutCommand
{
    private static readonly string[] Extensions =
        [".cube", ".3dl", ".spi3d", ".csp", ".clf", ".png", ".icc", ".icm", ".hlsl", ".glsl"];

    public static Command Create(Terminal terminal)
    {
        var command = Options.Command(
            "lut", "Build the LUT that makes a target device show what a reference shows.",
            "colorpipe lut --reference film.ti3 --target projector.ti3 -o look.cube");
        var reference = DeviceArguments.Option("--reference", "The look that is wanted.");
        var target = DeviceArguments.Option("--target", "The device that will show it.");
        var output = Options.Output("The LUT to write: .cube, or any 3D format that convert writes.");
        var json = Options.Json();
        foreach (var option in (Option[])[reference, target, output])
            command.Add(option);
        var looks = new LookArguments(command);
        var clip = new Option<bool>("--clip") { Description = "Clip to 0 to 1 where the format holds no more." };
        var dialect = Options.Choice<LutDialect>("--dialect", "The variant of .cube (adobe, resolve) or .3dl (lustre, flame).");
        foreach (var option in (Option[])[clip, dialect, json])
            command.Add(option);
        var report = new ReportOption(command);
        var picture = new Option<string?>("--picture")
        {
            Description = "A picture for the report to show before and after, coded as the LUT takes it.",
            HelpName = "FILE",
        };
        command.Add(picture);
        var (references, targets) = (new DeviceArguments(command, "reference"), new DeviceArguments(command, "target"));
        command.SetAction(parsed =>
        {
            var (from, to) = (parsed.GetRequiredValue(reference), parsed.GetRequiredValue(target));
            var path = parsed.GetRequiredValue(output);
            (string Role, string? Path)[] inputs =
            [
                ("Reference", from), ("Reference correction", references.CorrectionPath(parsed)),
                ("Target", to), ("Target correction", targets.CorrectionPath(parsed)), ("Picture", parsed.GetValue(picture)),
            ];
            OutputFile.RefuseToReplace(path, inputs.Select(input => input.Path));
            RefuseUnknownFormat(path);
            var page = report.Destination(parsed, [path, .. inputs.Select(input => input.Path)]);
            var thumbnail = LoadPicture(parsed.GetValue(picture), page);
            var (wanted, device) = (references.Load(from, parsed, terminal), targets.Load(to, parsed, terminal));
            FilmLook look;
            using (var progress = terminal.Progress("Building the LUT"))
                look = FilmLook.Build(wanted, device, looks.LookOptions(parsed), progress, terminal.Cancellation);
            var predicting = Task.Run(() => look.Prediction);
            var saved = look.Save(
                path, new() { Bits = look.Options.Bits, Clip = parsed.GetValue(clip), Dialect = parsed.GetValue(dialect) });
            foreach (var note in look.Notes.Concat(saved.Notes))
                terminal.Note(note);
            foreach (var warning in look.Audit.Warnings)
                terminal.Warn(warning);
            if (page is not null)
            {
                var built = new LookPage(look).Build(thumbnail, saved.Notes);
                inputs.Aggregate(built, (all, input) => all.Input(input.Role, input.Path)).Input("LUT written", path).Save(page);
            }

            // A format with sizes of its own has resampled the look, and a note has said so.
            var size = saved.Steps.LastOrDefault(step => step.Kind == "3d")?.Size ?? look.Options.Size;
            if (parsed.GetValue(json))
                terminal.Json(Json(path, size, look, predicting.Result));
            else
                Print(path, size, look, predicting.Result, terminal);
            return ExitCode.Success;
        });
        return command;
    }

    /// <summary>Saving would refuse it too, but only after the fits and the build.</summary>
    private static void RefuseUnknownFormat(string path)
    {
        if (!Extensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase))
        {
            throw new ColorPipeException(
                path, null, $"the extension names no format for a 3D LUT; use one of {string.Join(", ", Extensions)}.");
        }
    }

    private static Thumbnail? LoadPicture(string? path, string? report)
    {
        if (path is null)
            return null;
        if (report is null)
            throw new ColorPipeException("--picture is shown in the report; add --report FILE.html.");
        using var source = FrameSource.Open(path);
        return Thumbnail.Of(source, 0);
    }

    private static void Print(string path, int size, FilmLook look, LookPrediction prediction, Terminal terminal)
    {
        var options = look.Options;
        terminal.Row("Wrote", $"{path} ({size}³{(options.Bits is { } bits ? $", {bits}-bit nodes" : "")})");
        terminal.Row("Look", look.Title ?? "");
        terminal.Row("White", $"{look.White.Y:F2} {(look.Target.IsRelative ? "(relative)" : "cd/m²")}, "
            + $"{look.White.Y / look.Target.White.Y:P1} of the target's (--white {Options.Spell(options.White)})");
        terminal.Row("Outside the gamut", $"{prediction.OutOfGamut:P1} of colours (--gamut {Options.Spell(options.Gamut)})");
        terminal.Out.WriteLine("Predicted ΔE00");
        terminal.Row("  on the nodes", ModelText.Describe(prediction.OnNodes));
        terminal.Row("  between nodes", ModelText.Describe(prediction.BetweenNodes));
        terminal.Row("  with gamut loss", ModelText.Describe(prediction.AllColours));
        CheckText.Table(terminal, AuditText.Rows(look.Audit));
    }

    private static object Json(string path, int size, FilmLook look, LookPrediction prediction) => new
    {
        Output = path,
        Reference = look.Reference.Name,
        Target = look.Target.Name,
        Size = size,
        look.Options.Bits,
        White = ModelText.Json(look.White),
        prediction.OutOfGamut,
        prediction.OnNodes,
        prediction.BetweenNodes,
        prediction.AllColours,
        Audit = AuditText.Json(look.Audit),
    };
}
