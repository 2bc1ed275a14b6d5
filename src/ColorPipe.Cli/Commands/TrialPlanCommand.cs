using System.CommandLine.Parsing;
using ColorPipe.Trials;

namespace ColorPipe.Cli;

internal sealed class TrialPlanCommand : ToolCommand
{
    private readonly Option<string> _protocol = new("--protocol")
    {
        Description = "dscrqs, butterfly, butterfly-comments, dspds, ds3pds, jnd, creative-intent, or a protocol file.",
        HelpName = "NAME|FILE",
        Required = true,
    };

    private readonly Option<string> _clips = TrialCommand.Clips();

    private readonly Option<string> _conditions = new("--conditions")
    {
        Description = "A CSV or workbook with the column condition, and a lut or a path for each.",
        HelpName = "FILE",
        Required = true,
    };

    private readonly Option<string> _viewers = new("--viewers")
    {
        Description = "A list with the columns viewer, distance, acuity and colour vision; or a number of viewers. [default: 30]",
        HelpName = "FILE|N",
    };

    private readonly Option<string> _output = Options.Output("The plan. Keep it from the viewers.");
    private readonly Option<int?> _seed =
        Options.Number("--seed", "The seed of the running order. [default: 1]", 0, int.MaxValue);
    private readonly Option<double?> _rate = Options.Number("--fps", "Frames a second. [default: the clips', or 24]", 1.0, 240);

    private readonly Option<(int, int)?> _raster = Options.Pair(
        "--raster", "The projector's raster, to which clips are cropped about their centres. [default: the clips' size]",
        "WxH", 'x', "a width and a height, such as 1280x1024", (width, height) => width > 0 && height > 0);

    private readonly Option<Rgb?> _grey = new("--grey")
    {
        Description = "The signal of the grey phases, from 0 to 1. [default: 0.5]",
        HelpName = "N|R,G,B",
        CustomParser = ParseGrey,
    };

    private readonly Option<string> _sheets =
        new("--sheets") { Description = "Write answer sheets to print.", HelpName = "FILE.html" };
    private readonly Option<string> _form =
        new("--form") { Description = "Write a form to type them into.", HelpName = "FILE.csv" };
    private readonly Option<bool> _json = Options.Json();

    public TrialPlanCommand(Terminal terminal)
        : base(terminal, "plan", "Draw a seeded running order from clips and conditions.", TrialCommand.PlanExample)
    {
        Declare(_protocol, _clips, _conditions, _viewers, _output, _seed, _raster, _rate, _grey, _sheets, _form, _json);
    }

    protected override int Run(ParseResult parsed)
    {
        var protocol = parsed.GetRequiredValue(_protocol);
        var output = parsed.GetRequiredValue(_output);
        var sheets = parsed.GetValue(_sheets);
        var form = parsed.GetValue(_form);
        var outputs = new[] { output, sheets, form }.OfType<string>().Where(path => path.Length > 0).ToList();
        outputs.ForEach(path => OutputFile.RefuseToReplace(path, protocol));
        if (outputs.DistinctBy(Path.GetFullPath).Count() < outputs.Count)
            throw new ColorPipeException("two of -o, --sheets and --form name the same file; give each its own.");

        var plan = TrialPlan.Create(TrialProtocol.Load(protocol), ReadOptions(parsed));
        if (form is not null)
            plan.SaveAnswerForm(form);
        plan.Save(output);
        if (sheets is not null)
            plan.SaveAnswerSheets(sheets);
        foreach (var note in plan.Notes)
            Terminal.Note(note);
        Print(plan, parsed.GetValue(_json));
        return ExitCode.Success;
    }

    private static Rgb? ParseGrey(ArgumentResult result)
    {
        var signals = Array.ConvertAll(
            result.Tokens[0].Value.Split(','),
            word => double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) ? value : -1);
        if (signals.Length is 1 or 3 && Array.TrueForAll(signals, signal => signal is > 0 and <= 1))
            return new(signals[0], signals[signals.Length / 2], signals[^1]);
        result.AddError($"--grey takes one or three numbers above 0 and at most 1, not '{result.Tokens[0].Value}'");
        return null;
    }

    private static string Clock(TimeSpan time) => $"{(int)time.TotalMinutes} min {time.Seconds} s";

    private PlanOptions ReadOptions(ParseResult parsed)
    {
        var viewers = parsed.GetValue(_viewers);
        int? count = int.TryParse(viewers, CultureInfo.InvariantCulture, out var number) ? number : null;
        if (count is < 1 or > 1000)
            throw new ColorPipeException($"--viewers takes a list, or a number from 1 to 1000, not '{viewers}'.");
        var usual =
            new PlanOptions { Clips = parsed.GetRequiredValue(_clips), Conditions = parsed.GetRequiredValue(_conditions) };
        return usual with
        {
            Viewers = count is null ? viewers : null,
            ViewerCount = count ?? usual.ViewerCount,
            Seed = parsed.GetValue(_seed) ?? usual.Seed,
            Raster = parsed.GetValue(_raster),
            FrameRate = parsed.GetValue(_rate),
            Grey = parsed.GetValue(_grey) ?? usual.Grey,
        };
    }

    private void Print(TrialPlan plan, bool json)
    {
        int Count(ScoreRole role) => plan.TrialRoles.Count(trial => trial == role);
        var training = Count(ScoreRole.Training);
        var tests = Count(ScoreRole.Test);
        var repeats = Count(ScoreRole.Repeat);
        var hiddenReferences = Count(ScoreRole.HiddenReference);
        if (json)
        {
            Terminal.Json(new
            {
                plan.Protocol,
                plan.Seed,
                plan.Mark,
                plan.Size.Width,
                plan.Size.Height,
                plan.FrameRate,
                Viewers = plan.Viewers.Count,
                Trials = new { training, tests, repeats, hiddenReferences },
                SittingSeconds = plan.Sittings.Select(sitting => sitting.TotalSeconds),
                TotalSeconds = plan.Duration.TotalSeconds,
                plan.Notes,
            });
            return;
        }

        Terminal.Row("Plan", $"{plan.Mark}: {plan.Protocol}, seed {plan.Seed}");
        Terminal.Row("Picture", $"{plan.Size.Width} × {plan.Size.Height} at {plan.FrameRate:0.###} frames a second");
        Terminal.Row("Viewers", $"{plan.Viewers.Count}");
        Terminal.Row("Trials",
            $"{plan.TrialRoles.Count}: {training} training, {tests} test, {repeats} repeat, {hiddenReferences} hidden reference");
        foreach (var (index, sitting) in plan.Sittings.Index())
            Terminal.Row($"Sitting {index + 1}", Clock(sitting));
        if (plan.Sittings.Count > 1)
            Terminal.Row("With breaks", Clock(plan.Duration));
    }
}
