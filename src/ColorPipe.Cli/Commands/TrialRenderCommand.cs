using ColorPipe.Trials;

namespace ColorPipe.Cli;

internal static class TrialRenderCommand
{
    public static Command Create(Terminal terminal)
    {
        var (plan, output) = (TrialCommand.Plan(), TrialCommand.Folder("Where the reels, the cues and the answer sheets go."));
        var format = new Option<string>("--format")
        {
            Description = "Picture files, or a movie for each sitting. [default: dpx]",
            HelpName = "dpx|tif|png|exr|mov|mxf|mkv|mp4",
        };
        var depth = Options.OneOf<SampleType>(
            "--depth", "The depth of picture files. [default: 10 for DPX, or else 16]", ["8", "10", "12", "16", "half", "float"]);
        var sitting = Options.Number("--sitting", "Render only this sitting.", 1, 5000);
        var command = Options.Command(
            "render", "Render a plan for a cinema server, with cues and answer sheets.",
            "colorpipe trial render plan.json -o reels");
        command.Add(plan);
        Array.ForEach<Option>([output, format, depth, sitting], command.Add);
        command.SetAction(parsed =>
        {
            var options = new TrialRenderOptions { Depth = parsed.GetValue(depth), Sitting = parsed.GetValue(sitting) };
            IReadOnlyList<RenderedSitting> reels;
            using (var bar = terminal.Progress("Rendering"))
            {
                reels = TrialRenderer.Render(
                    TrialPlan.Load(parsed.GetRequiredValue(plan)), parsed.GetRequiredValue(output),
                    options with { Format = parsed.GetValue(format) ?? options.Format }, bar, terminal.Cancellation);
            }

            foreach (var note in reels.SelectMany(reel => reel.Notes).Distinct())
                terminal.Note(note);
            foreach (var reel in reels)
                terminal.Row(reel.Path, $"{reel.Frames} frames");
        });
        return command;
    }
}
