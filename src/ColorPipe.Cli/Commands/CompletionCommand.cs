namespace ColorPipe.Cli;

internal sealed class CompletionCommand : ToolCommand
{
    // Each script hands back the line so far, and falls back on file names where nothing is offered.
    private static readonly Dictionary<string, string> Scripts = new()
    {
        ["bash"] = """
            _colorpipe() {
              local IFS=$'\n'
              COMPREPLY=($(colorpipe completion bash --line "${COMP_LINE:0:COMP_POINT}" 2>/dev/null))
            }
            complete -o default -F _colorpipe colorpipe
            """,
        ["zsh"] = """
            _colorpipe() {
              local -a offers=(${(f)"$(colorpipe completion zsh --line "${(j: :)words[1,CURRENT]}" 2>/dev/null)"})
              if (( $#offers )); then compadd -a offers; else _files; fi
            }
            compdef _colorpipe colorpipe
            """,
        ["powershell"] = """
            Register-ArgumentCompleter -Native -CommandName colorpipe -ScriptBlock {
              param($word, $command, $cursor)
              $length = $cursor - $command.Extent.StartOffset
              colorpipe completion powershell --line $command.ToString().PadRight($length).Substring(0, $length)
            }
            """,
    };

    private readonly Argument<string> _shell =
        new Argument<string>("SHELL") { Description = "The shell." }.AcceptOnlyFromAmong([.. Scripts.Keys]);

    private readonly Option<string?> _line = new("--line") { Hidden = true };

    public CompletionCommand(Terminal terminal)
        : base(
            terminal, "completion", "Print a script that completes commands and options in a shell.",
            "source <(colorpipe completion bash)")
    {
        Declare(_shell, _line);
    }

    protected override int Run(ParseResult parsed)
    {
        var script = Scripts[parsed.GetRequiredValue(_shell)];
        foreach (var text in parsed.GetValue(_line) is { } typed ? Offers(typed) : [script])
            Terminal.Out.WriteLine(text);
        return ExitCode.Success;
    }

    private string[] Offers(string line)
    {
        // The first word is the tool, by whatever path it was called.
        var typed = line.TrimStart();
        typed = typed[(typed.IndexOf(' ') + 1)..];
        var word = typed[(typed.LastIndexOf(' ') + 1)..];
        var offers = CommandTree.Create(Terminal).Parse(typed, new() { ResponseFileTokenReplacer = null })
            .GetCompletions(typed.Length)
            .Select(offer => offer.Label)
            .Where(offer => offer.StartsWith(word, StringComparison.Ordinal) && offer[0] != '/'
                && (offer[0] != '-' || word.StartsWith('-')))
            .ToArray();

        // A DEVICE or an input may be a file too, so names are offered only once the user has begun one that no file shares.
        var mayBeFile = offers.Any(offer => DeviceArguments.IsStandard(offer) || InputArguments.IsCoding(offer));
        return mayBeFile && Directory.EnumerateFileSystemEntries(".", word + "*").Any() ? [] : offers;
    }
}
