using ColorPipe.Trials;

namespace ColorPipe.Cli;

internal sealed class TrialEnterCommand : ToolCommand
{
    private readonly Argument<string> _plan = TrialCommand.Plan();

    private readonly Argument<string> _answers = new("ANSWERS")
    {
        Description = "A CSV or workbook with the columns viewer, trial, question and answer.",
    };

    private readonly Option<string> _votes = TrialCommand.Votes();
    private readonly Option<bool> _json = Options.Json();

    public TrialEnterCommand(Terminal terminal)
        : base(terminal, "enter", "Add answers from paper sheets to the votes.", "colorpipe trial enter plan.json answers.csv")
    {
        Declare(_plan, _answers, _votes, _json);
    }

    protected override int Run(ParseResult parsed)
    {
        var path = parsed.GetRequiredValue(_plan);
        var database = parsed.GetValue(_votes) ?? TrialCommand.VotesBeside(path);
        var loaded = TrialPlan.Load(path);
        var entry = VoteDatabase.Enter(database, loaded, parsed.GetRequiredValue(_answers));
        if (parsed.GetValue(_json))
        {
            Terminal.Json(new { loaded.Mark, database, entry.Entered, entry.Corrected, entry.Missing });
            return ExitCode.Success;
        }

        Terminal.Row("Plan", $"{loaded.Mark}, which the sheets should bear");
        Terminal.Row("Database", database);
        Terminal.Row("Answers entered", $"{entry.Entered}");
        Terminal.Row("Corrected", $"{entry.Corrected}");
        Terminal.Row("Still missing", $"{entry.Missing}");
        return ExitCode.Success;
    }
}
