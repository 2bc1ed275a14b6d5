namespace ColorPipe.Cli;

/// <summary>A verdict, of a whole report or of one row. It is shown as a sign and a word as well as a colour.</summary>
internal enum ReportStatus
{
    /// <summary>A result that was held to no tolerance.</summary>
    Result,
    Pass,
    Caution,
    Fail,
    NotMeasured,
}

/// <summary>A cell of a report's table.</summary>
internal sealed record ReportCell(Markup Content, bool IsNumber = false)
{
    private static readonly char[] Signs = [.. "+-−±<>≤≥ ."];

    public static implicit operator ReportCell(string? text) => new(Markup.Of($"{text}"), IsFigure(text));

    public static implicit operator ReportCell(ReportStatus status) => new(Badge(status));

    public static implicit operator ReportCell(Swatch swatch) => new(Markup.Of($"{swatch.Chip} {swatch.Label}"));

    /// <summary>True for "−1.5 %" or "1500:1", but not for a name such as "28Mbps" or "2383/night".</summary>
    public static bool IsFigure(string? text) =>
        text?.TrimStart(Signs).Split(' ')[0] is [>= '0' and <= '9', ..] word && !word.Any(char.IsLetter);

    public static Markup Badge(ReportStatus status)
    {
        var words = status switch
        {
            ReportStatus.Pass => "✓ Pass",
            ReportStatus.Caution => "! Caution",
            ReportStatus.Fail => "✕ Fail",
            ReportStatus.NotMeasured => "– Not measured",
            _ => "Result",
        };
        return Markup.Of($"<span class='badge {Options.Spell(status)}'>{words}</span>");
    }
}
