namespace ColorPipe.Cli;

/// <summary>The LUTs of an option that may be given several times, which run in that order as one.</summary>
internal static class LutChain
{
    public static Option<string[]> Option(string name, string description) =>
        new(name) { Description = $"{description} Give it again for each further LUT, in order.", HelpName = "FILE" };

    /// <summary>Joins the LUTs, and prints on standard error whatever had to be assumed where two meet.</summary>
    public static Lut Join(IReadOnlyList<string> paths, IReadOnlyList<Lut> luts, Terminal terminal)
    {
        var chain = luts[0];
        for (var i = 1; i < luts.Count; i++)
        {
            chain = chain.Then(luts[i]);
            foreach (var note in chain.Notes)
                terminal.Note($"{paths[i - 1]}, then {paths[i]}: {note}");
        }

        return chain;
    }
}
