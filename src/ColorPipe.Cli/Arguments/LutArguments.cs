namespace ColorPipe.Cli;

/// <summary>The options that settle how a LUT file is read, for every command that takes one.</summary>
internal sealed class LutArguments
{
    private readonly Option<int?> _bits = Options.Number(
        "--lut-bits", "The bit depth of a .3dl or .lut file's entries, in place of its header's or the guess.", 8, 16);

    private readonly Option<string?> _cdlId = new("--cdl-id")
    {
        Description = "The correction to take from a .ccc, .cdl or EDL: its id, or an event's number, clip or reel.",
        HelpName = "ID",
    };

    /// <summary>Adds the options to a command.</summary>
    public LutArguments(Command command)
    {
        command.Add(_bits);
        command.Add(_cdlId);
    }

    public LutReadOptions ReadOptions(ParseResult parsed) => new() { Bits = parsed.GetValue(_bits), CdlId = parsed.GetValue(_cdlId) };

    /// <summary>Reads a LUT, and prints on standard error whatever had to be assumed.</summary>
    public Lut Load(string path, ParseResult parsed, Terminal terminal)
    {
        var lut = Lut.Load(path, ReadOptions(parsed));
        foreach (var note in lut.Notes)
            terminal.Note($"{path}: {note}");
        return lut;
    }
}
