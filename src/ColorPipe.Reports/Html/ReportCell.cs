namespace ColorPipe.Reports;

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
    public static implicit operator ReportCell(string? text) => new(Markup.Of($"{text}"), Words.IsFigure(text));

    public static implicit operator ReportCell(ReportStatus status) => new(Badge(status));

    public static implicit operator ReportCell(Swatch swatch) => new(Markup.Of($"{swatch.Chip} {swatch.Label}"));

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
        return Markup.Of($"<span class='badge {Words.Spell(status)}'>{words}</span>");
    }
}
