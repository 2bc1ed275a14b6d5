using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace ColorPipe.Cli;

/// <summary>A command with a line to copy at the end of its help.</summary>
internal sealed class CommandWithExample(string name, string summary, string example) : Command(name, summary)
{
    public string Example => example;

    /// <summary>Makes the root's help option print the example of whichever command it describes.</summary>
    public static void ExtendHelp(Command root)
    {
        var help = root.Options.OfType<HelpOption>().Single();
        help.Action = new HelpThenExample((HelpAction)help.Action!);
    }

    private sealed class HelpThenExample(HelpAction help) : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            var exitCode = help.Invoke(parseResult);
            if (parseResult.CommandResult.Command is CommandWithExample command)
                parseResult.InvocationConfiguration.Output.WriteLine($"Example:\n  {command.Example}");
            return exitCode;
        }
    }
}
