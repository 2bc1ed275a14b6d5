namespace ColorPipe.Cli;

/// <summary>The group of commands for viewing tests, and the options that they share.</summary>
internal static class TrialCommand
{
    public const string PlanExample =
        "colorpipe trial plan --protocol dspds --clips clips.csv --conditions looks.csv -o plan.json";

    public static Command Create(Terminal terminal)
    {
        var command = new CommandWithExample("trial", "Plan, run and analyse viewing tests.", PlanExample);
        ToolCommand[] steps =
        [
            new TrialPlanCommand(terminal), new TrialRunCommand(terminal), new TrialAnalyseCommand(terminal),
            new TrialRenderCommand(terminal), new TrialEnterCommand(terminal), new TrialLadderCommand(terminal),
            new TrialProtocolCommand(terminal),
        ];
        foreach (var step in steps)
            command.Add(step.Command);
        return command;
    }

    public static Argument<string> Plan() => new("PLAN") { Description = "A plan from 'trial plan'." };

    public static Option<string> Clips() =>
        new("--clips") { Description = "A CSV or workbook with the columns clip and path.", HelpName = "FILE", Required = true };

    public static Option<string> Votes() =>
        new("--votes") { Description = "The database of votes. [default: beside the plan, as PLAN.db]", HelpName = "FILE" };

    public static string VotesBeside(string plan) => Path.ChangeExtension(plan, ".db");

    public static Option<string> Folder(string description)
    {
        var option = Options.Output(description);
        option.HelpName = "FOLDER";
        option.Validators.Add(result =>
        {
            if (result.Tokens is [{ Value: "" }])
                result.AddError("-o takes the name of a folder");
        });
        return option;
    }
}
