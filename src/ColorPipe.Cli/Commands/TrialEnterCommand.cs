using ColorPipe.Trials;

namespace ColorPipe.Cli;

internal static class TrialEnterCommand
{
    public static Command Create(Terminal terminal)
    {
        var (plan, votes, json) = (TrialCommand.Plan(), TrialCommand.Votes(), Options.Json());
        var answers = new Argument<string>("ANSWERS")
        {
            Description = "A CSV or workbook with the columns viewer, trial, question and answer.",
        };
        var command = Options.Command(
            "enter", "Add answers from paper sheets to the votes.", "colorpipe trial enter plan.json answers.csv");
        command.Add(plan);
        command.Add(answers);
        command.Add(votes);
        command.Add(json);
        command.SetAction(parsed =>
        {
            var path = parsed.GetRequiredValue(plan);
            var database = parsed.GetValue(votes) ?? TrialCommand.VotesBeside(path);
            var loaded = TrialPlan.Load(path);
            var entry = VoteDatabase.Enter(database, loaded, parsed.GetRequiredValue(answers));
            if (parsed.GetValue(json))
            {
                terminal.Json(new { loaded.Mark, database, entry.Entered, entry.Corrected, entry.Missing });
                return;
            }

            terminal.Row("Plan", $"{loaded.Mark}, which the sheets should bear");
            terminal.Row("Database", database);
            terminal.Row("Answers entered", $"{entry.Entered}");
            terminal.Row("Corrected", $"{entry.Corrected}");
            terminal.Row("Still missing", $"{entry.Missing}");
        });
        return command;
    }
}
