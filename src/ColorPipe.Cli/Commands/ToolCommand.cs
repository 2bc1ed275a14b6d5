namespace ColorPipe.Cli;

/// <summary>
/// The shape of every command: its options are fields, its constructor declares them in the order of its help, and
/// <see cref="Run"/> reads them, calls the library and prints.
/// </summary>
internal abstract class ToolCommand
{
    protected ToolCommand(Terminal terminal, string name, string summary, string example)
    {
        Terminal = terminal;
        Command = new CommandWithExample(name, summary, example);
        Command.SetAction(Run);
    }

    /// <summary>The command as the parser knows it.</summary>
    public Command Command { get; }

    protected Terminal Terminal { get; }

    protected void Declare(params ReadOnlySpan<Symbol> symbols)
    {
        foreach (var symbol in symbols)
        {
            if (symbol is Argument argument)
                Command.Add(argument);
            else
                Command.Add((Option)symbol);
        }
    }

    /// <returns>An <see cref="ExitCode"/>.</returns>
    protected abstract int Run(ParseResult parsed);
}
