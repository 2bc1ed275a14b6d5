namespace ColorPipe;

/// <summary>How one figure stands against its limits.</summary>
public enum CheckStatus
{
    /// <summary>The readings cannot tell.</summary>
    NotMeasured,

    /// <summary>Within the limits.</summary>
    Pass,

    /// <summary>Outside limits that are only advice, or outside by no more than noise explains.</summary>
    Caution,

    /// <summary>Outside the limits.</summary>
    Fail,
}

/// <summary>One figure of a check, with its limits.</summary>
public sealed record CheckRow
{
    // As a share: a figure that meets its limit but for rounding passes.
    private const double Rounding = 1e-9;

    internal CheckRow(string id, string label, string unit, double value, double low, double high)
    {
        Id = id;
        Label = label;
        Unit = unit;
        Value = value;
        Low = low;
        High = high;

        // A reading typed exactly on a limit is within it, whatever the rounding on the way here.
        var slack = double.IsFinite(value) ? Rounding * Math.Max(Math.Abs(value), 1) : 0;
        Status = double.IsNaN(value) ? CheckStatus.NotMeasured
            : value + slack >= low && value - slack <= high ? CheckStatus.Pass : CheckStatus.Fail;
    }

    /// <summary>A name for scripts, such as <c>white-x</c>.</summary>
    public string Id { get; }

    /// <summary>A name for people.</summary>
    public string Label { get; }

    /// <summary>The unit of the value, the limits and the noise; empty for a pure number.</summary>
    public string Unit { get; }

    /// <summary>The figure; NaN where it was not measured.</summary>
    public double Value { get; }

    /// <summary>The least value allowed, or −∞.</summary>
    public double Low { get; }

    /// <summary>The greatest value allowed, or +∞.</summary>
    public double High { get; }

    /// <summary>
    /// In a drift check, the most that probe noise and the baseline's error would give with no drift; else NaN.
    /// </summary>
    public double Noise { get; internal init; } = double.NaN;

    /// <summary>True where the limits are only advice, so that the row never decides the verdict.</summary>
    public bool IsAdvisory { get; private init; }

    /// <summary>The row's verdict.</summary>
    public CheckStatus Status { get; internal init; }

    /// <summary>For a row that was not measured, what it needs.</summary>
    public string? Needs { get; private init; }

    internal static CheckRow Within(string id, string label, string unit, double value, double nominal, double reach) =>
        new(id, label, unit, value, Math.Round(nominal - reach, 12), Math.Round(nominal + reach, 12));

    internal static CheckRow AtMost(string id, string label, string unit, double value, double most) =>
        new(id, label, unit, value, double.NegativeInfinity, most);

    internal CheckRow Needing(string what) => Status == CheckStatus.NotMeasured ? this with { Needs = what } : this;

    internal CheckRow AsAdvice() =>
        this with { IsAdvisory = true, Status = Status == CheckStatus.Fail ? CheckStatus.Caution : Status };
}
