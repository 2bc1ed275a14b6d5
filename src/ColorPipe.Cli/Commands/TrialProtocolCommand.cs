using ColorPipe.Trials;

namespace ColorPipe.Cli;

internal sealed class TrialProtocolCommand : ToolCommand
{
    private readonly Argument<string?> _name =
        new("NAME") { Description = "A protocol, or a file to check.", Arity = ArgumentArity.ZeroOrOne };

    public TrialProtocolCommand(Terminal terminal)
        : base(terminal, "protocol", "List the protocols, or print one to edit.", "colorpipe trial protocol dspds > ours.json")
    {
        Declare(_name);
    }

    protected override int Run(ParseResult parsed)
    {
        if (parsed.GetValue(_name) is { } chosen)
        {
            Terminal.Out.Write(TrialProtocol.Load(chosen).ToJson());
            return ExitCode.Success;
        }

        foreach (var builtIn in TrialProtocol.BuiltInNames)
            Terminal.Row(builtIn, TrialProtocol.Load(builtIn).Title);
        return ExitCode.Success;
    }
}
