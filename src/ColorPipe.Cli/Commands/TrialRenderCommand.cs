using ColorPipe.Trials;

namespace ColorPipe.Cli;

internal sealed class TrialRenderCommand : ToolCommand
{
    private readonly Argument<string> _plan = TrialCommand.Plan();
    private readonly Option<string> _output = TrialCommand.Folder("Where the reels, the cues and the answer sheets go.");

    private readonly Option<string> _format = new("--format")
    {
        Description = "Picture files, or a movie for each sitting. [default: dpx]",
        HelpName = "dpx|tif|png|exr|mov|mxf|mkv|mp4",
    };

    private readonly Option<SampleType?> _depth = Options.OneOf<SampleType>(
        "--depth", "The depth of picture files. [default: 10 for DPX, or else 16]", ["8", "10", "12", "16", "half", "float"]);

    private readonly Option<int?> _sitting = Options.Number("--sitting", "Render only this sitting.", 1, 5000);

    public TrialRenderCommand(Terminal terminal)
        : base(
            terminal, "render", "Render a plan for a cinema server, with cues and answer sheets.",
            "colorpipe trial render plan.json -o reels")
    {
        Declare(_plan, _output, _format, _depth, _sitting);
    }

    protected override int Run(ParseResult parsed)
    {
        var options = new TrialRenderOptions { Depth = parsed.GetValue(_depth), Sitting = parsed.GetValue(_sitting) };
        IReadOnlyList<RenderedSitting> reels;
        using (var bar = Terminal.Progress("Rendering"))
        {
            reels = TrialRenderer.Render(
                TrialPlan.Load(parsed.GetRequiredValue(_plan)), parsed.GetRequiredValue(_output),
                options with { Format = parsed.GetValue(_format) ?? options.Format }, bar, Terminal.Cancellation);
        }

        foreach (var note in reels.SelectMany(reel => reel.Notes).Distinct())
            Terminal.Note(note);
        foreach (var reel in reels)
            Terminal.Row(reel.Path, $"{reel.Frames} frames");
        return ExitCode.Success;
    }
}
