namespace ColorPipe.Cli;

/// <summary>The option <c>--csv FILE.csv</c>.</summary>
internal static class CsvOption
{
    /// <summary>The option of a command that writes a row for each <paramref name="subject"/>.</summary>
    public static Option<string?> For(string subject)
    {
        var option = new Option<string?>("--csv")
        {
            Description = $"Write each {subject}'s figures for a spreadsheet.",
            HelpName = "FILE.csv",
        };
        option.Validators.Add(result =>
        {
            if (result.Tokens is [{ Value: var path }] && !path.EndsWith(".csv", StringComparison.OrdinalIgnoreCase))
                result.AddError($"--csv takes a file whose name ends in .csv, not '{path}'");
        });
        return option;
    }
}
