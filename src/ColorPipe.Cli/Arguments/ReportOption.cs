namespace ColorPipe.Cli;

/// <summary>The option <c>--report FILE.html</c>.</summary>
internal sealed class ReportOption
{
    private readonly Option<string?> _path = new("--report")
    {
        Description = "Write a report: one self-contained page that prints well.",
        HelpName = "FILE.html",
    };

    public ReportOption(Command command) => command.Add(_path);

    /// <summary>
    /// Where the report goes, or null if none is wanted. Ask before the work starts, so that a refusal costs nothing.
    /// </summary>
    /// <param name="parsed">The command line.</param>
    /// <param name="otherFiles">Every input and every other output of the command. Nulls are passed over.</param>
    public string? Destination(ParseResult parsed, params string?[] otherFiles)
    {
        if (parsed.GetValue(_path) is not { } path)
            return null;
        OutputFile.RefuseToReplace(path, otherFiles);
        if (Directory.Exists(path) || Path.GetExtension(path).ToLowerInvariant() is not (".html" or ".htm"))
            throw new ColorPipeException(path, null, "a report is a web page; name a file that ends in .html.");
        RefuseSameName(path, otherFiles);
        return path;
    }

    /// <summary>Refuses two outputs of one name, which need not exist yet.</summary>
    public static void RefuseSameName(string? output, params string?[] others)
    {
        var comparison = OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;
        var taken = others.Where(other => !string.IsNullOrEmpty(other)).Select(other => Path.GetFullPath(other!));
        if (!string.IsNullOrEmpty(output) && taken.Any(other => other.Equals(Path.GetFullPath(output), comparison)))
            throw new ColorPipeException(output, null, "two of the command's files would share this name; choose another.");
    }
}
