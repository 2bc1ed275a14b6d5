using ColorPipe.Trials;

namespace ColorPipe.Cli;

internal static class TrialCommand
{
    public const string PlanExample =
        "colorpipe trial plan --protocol dspds --clips clips.csv --conditions looks.csv -o plan.json";

    public static Command Create(Terminal terminal)
    {
        var command = Options.Command("trial", "Plan, run and analyse viewing tests.", PlanExample);
        Command[] steps =
        [
            TrialPlanCommand.Create(terminal), TrialRunCommand.Create(terminal), TrialAnalyseCommand.Create(terminal),
            TrialRenderCommand.Create(terminal), TrialEnterCommand.Create(terminal), TrialLadderCommand.Create(terminal),
            Protocol(terminal),
        ];
        Array.ForEach(steps, command.Add);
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

    private static Command Protocol(Terminal terminal)
    {
        var name =
            new Argument<string?>("NAME") { Description = "A protocol, or a file to check.", Arity = ArgumentArity.ZeroOrOne };
        var command = Options.Command(
            "protocol", "List the protocols, or print one to edit.", "colorpipe trial protocol dspds > ours.json");
        command.Add(name);
        command.SetAction(parsed =>
        {
            if (parsed.GetValue(name) is { } chosen)
            {
                terminal.Out.Write(TrialProtocol.Load(chosen).ToJson());
                return;
            }

            foreach (var builtIn in TrialProtocol.BuiltInNames)
                terminal.Row(builtIn, TrialProtocol.Load(builtIn).Title);
        });
        return command;
    }
}
