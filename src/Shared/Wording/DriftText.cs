using ColorPipe.History;

namespace ColorPipe.Wording;

/// <summary>A drift check and its history in words, for the terminal and the report alike.</summary>
/// <param name="Projector">The device's name.</param>
/// <param name="Check">Today's check.</param>
/// <param name="History">The stored checks, this one among them; empty where none are kept.</param>
internal sealed record DriftText(string Projector, DriftCheck Check, IReadOnlyList<DriftRecord> History)
{
    public IReadOnlyList<DriftTrend> Trends { get; } = DriftTrend.Of(History);

    public string Verdict => Check.Verdict switch
    {
        DriftVerdict.Fine => "Fine: nothing that was measured has drifted out of tolerance.",
        DriftVerdict.Refit =>
            $"Refit: the device has drifted; update its model with {WordingSettings.Refit}, and build the LUT again.",
        _ => "Characterise again: the device has changed in a way that a refit cannot follow.",
    };

    public IEnumerable<string> Reasons => new[]
    {
        CheckText.Failures(Check.Rows),
        Check.Verdict == DriftVerdict.Fine || double.IsNaN(Check.ErrorAfterRefit)
            ? null
            : $"A refit to these readings would leave a mean ΔE00 of {Check.ErrorAfterRefit:F2}, cross-validated.",
    }.OfType<string>().Concat(Check.Notes);

    public (string Label, string Value)[] Look => Check.Look is not { } look ? [] :
    [
        ("Hue", $"turns by {CheckText.Figure(look.HueDegrees.Mean, "F1")}° on average, "
            + $"{CheckText.Figure(look.HueDegrees.Max, "F1")}° at most"),
        ("Saturation", $"{Percent(look.SaturationPercent)} overall; "
            + $"a colour's changes by {CheckText.Figure(look.SaturationSpread.Mean, "F1")} % on average"),
        ("Contrast", Percent(look.ContrastPercent)),
        ("White", $"Δu′v′ {look.WhiteUv:F4}, luminance {Percent(look.WhitePercent)}"),
        ("ΔE00", ModelText.Describe(look.DeltaE00)),
    ];

    /// <summary>What the history foretells, soonest first.</summary>
    public IEnumerable<string> Outlook
    {
        get
        {
            var days = Trends.Select(trend => trend.Points.CountBy(point => point.Date.Date).Count()).DefaultIfEmpty().Max();
            var crossings = Trends.Where(trend => trend.Crossing is not null).OrderBy(trend => trend.Crossing!.Date).Take(3)
                .ToArray();
            return days < 3 ? [$"A trend needs checks on three days against one baseline and lamp, and has {days}."]
                : crossings.Length == 0 ? ["No figure is moving towards its tolerance by more than chance explains."]
                : crossings.Select(Foretell);
        }
    }

    private static string Percent(double value) => double.IsNaN(value) ? "not known" : $"{value:+0.0;-0.0;0.0} %";

    private static string Foretell(DriftTrend trend)
    {
        var crossing = trend.Crossing!;
        var end = crossing.Latest is { } latest ? $"to {latest:yyyy-MM-dd}" : "onwards";
        var verb = crossing.Date < trend.Points[^1].Date.Date ? "reached" : "will reach";
        return $"{trend.Latest.Label} {verb} its tolerance about "
            + $"{crossing.Date:yyyy-MM-dd}{(crossing.LampHours is { } hours ? $", at {hours:F0} lamp hours" : "")} "
            + $"(95 % interval: {crossing.Earliest:yyyy-MM-dd} {end}).";
    }
}
