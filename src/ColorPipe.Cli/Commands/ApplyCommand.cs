using System.Diagnostics;
using ColorPipe.Media;

namespace ColorPipe.Cli;

internal static class ApplyCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = Options.Command(
            "apply",
            "Render pictures, a sequence, a movie or raw frames through a LUT.",
            "colorpipe apply --lut look.cube scans/shot.%07d.dpx -o print/shot.%07d.dpx");
        var lut = new Option<string>("--lut") { Description = "The LUT.", Required = true, HelpName = "FILE" };
        var output = Options.Output("A picture, a folder, a pattern, a movie, or - for raw frames on standard output.");
        var json = Options.Json();
        command.Add(lut);
        command.Add(output);
        var (render, frames) = (new RenderArguments(command), new FrameArguments(command));
        var (engines, luts) = (new EngineArguments(command), new LutArguments(command));
        command.Add(json);
        command.SetAction(parsed =>
        {
            var clock = Stopwatch.StartNew();
            var (lutPath, outputPath) = (parsed.GetRequiredValue(lut), parsed.GetRequiredValue(output));
            if (outputPath == "-" && parsed.GetValue(json))
                throw new ColorPipeException("--json and -o - would both write to standard output; leave one out.");
            OutputFile.RefuseToReplace(outputPath, lutPath);
            var settings = engines.Read(parsed);
            var options = render.Read(parsed) with { Threads = settings.Threads };

            // Parsing a large LUT takes longer than rendering several frames, so the rest of the start-up runs beside it.
            var loading = Task.Factory.StartNew(() => luts.Load(lutPath, parsed, terminal), TaskCreationOptions.LongRunning);
            using var source = frames.Open(parsed, terminal);
            CompileKernel(source.Info.Format, settings);

            using var engine = engines.Create(parsed, loading.GetAwaiter().GetResult(), Pixels(source.Info, options));
            var atOnce = Math.Min(
                options.Threads > 0 ? options.Threads : Environment.ProcessorCount, source.Info.FrameCount ?? int.MaxValue);
            terminal.Note($"engine: {engine.Description}{(atOnce > 1 ? $", on up to {atOnce} frames at once" : "")}");

            // What was assumed of the input is said now, while a long render can still be stopped.
            foreach (var note in source.Info.Notes)
                terminal.Note($"note: {note}");
            RenderResult result;
            using (var progress = terminal.Progress("rendering"))
            {
                result = outputPath == "-"
                    ? Renderer.Render(source, engine, RawOutput.Of(terminal), options, progress, terminal.Cancellation)
                    : Renderer.Render(source, engine, outputPath, options, progress, terminal.Cancellation);
            }

            Warn(terminal, result, source.Info.Notes);
            if (parsed.GetValue(json))
                PrintJson(terminal, result, engine, clock.Elapsed.TotalSeconds);
            else if (result.Rendered + result.Skipped > 0 || result.Faults.Count == 0)
            {
                (outputPath == "-" ? terminal.Error : terminal.Out).WriteLine(
                    Summary(result, outputPath, clock.Elapsed.TotalSeconds));
            }

            return result.Faults.Count == 0 ? ExitCode.Success : ExitCode.BadInput;
        });
        return command;
    }

    /// <summary>Vector kernels are compiled at their first use, for the processor that is there.</summary>
    private static void CompileKernel(PixelFormat format, EngineOptions settings)
    {
        using var engine = new CpuLutEngine(Lut.Sample(3, colour => colour), settings with { Threads = 1 });
        var row = new Picture(1024, 1, format);
        engine.Apply(row.View, row.View);
    }

    private static long? Pixels(PictureInfo info, RenderOptions options)
    {
        var asked = options.Frames is { } range ? range.Last - (long)range.First + 1 : long.MaxValue;
        return info.FrameCount is { } count
            ? Math.Min(count, asked) / (options.Shard?.Count ?? 1) * info.Width * info.Height
            : null;
    }

    private static void Warn(Terminal terminal, RenderResult result, IEnumerable<string> said)
    {
        const int Shown = 20;
        foreach (var note in result.Notes.Except(said))
            terminal.Note($"note: {note}");
        if (result.Gaps.Count > 0)
        {
            var more = result.Gaps.Count > Shown ? $" and {result.Gaps.Count - Shown} more gaps, which --json lists" : "";
            terminal.Warn($"frames are missing from the input: {string.Join(", ", result.Gaps.Take(Shown))}{more}.");
        }

        foreach (var fault in result.Faults)
            terminal.Fail(fault.Message);
    }

    private static string Summary(RenderResult result, string output, double seconds) => Terminal.Plain(
        $"{result.Rendered} frame{(result.Rendered == 1 ? "" : "s")} written to {output} in {seconds:0.00} s"
        + (result.Rendered > 1 ? $" ({result.Rendered / seconds:0.0} fps)" : "")
        + (result.Skipped > 0 ? $", {result.Skipped} already there" : "")
        + (result.Faults.Count > 0 ? $", {result.Faults.Count} unreadable" : ""));

    private static void PrintJson(Terminal terminal, RenderResult result, ILutEngine engine, double seconds) => terminal.Json(new
    {
        result.Rendered,
        result.Skipped,
        result.Faults,
        result.Gaps,
        result.Notes,
        Engine = engine.Description,
        Seconds = Math.Round(seconds, 3),
    });
}
