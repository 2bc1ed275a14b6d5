namespace ColorPipe.History;

/// <summary>One stored drift check.</summary>
public sealed record DriftRecord
{
    internal DriftRecord(
        DateTime date, double? lampHours, DriftVerdict verdict, string source, string baseline, IReadOnlyList<CheckRow> rows)
    {
        Date = date;
        LampHours = lampHours;
        Verdict = verdict;
        Source = source;
        Baseline = baseline;
        Rows = rows;
    }

    /// <summary>When the readings were taken, by the clock on the spot.</summary>
    public DateTime Date { get; }

    /// <summary>The lamp's hours, if they were given.</summary>
    public double? LampHours { get; }

    /// <summary>The verdict on the day.</summary>
    public DriftVerdict Verdict { get; }

    /// <summary>The name of the measurement file, without its folder.</summary>
    public string Source { get; }

    /// <summary>A fingerprint of the baseline's colours. It changes with each fit or refit.</summary>
    public string Baseline { get; }

    /// <summary>The figures that were measured.</summary>
    public IReadOnlyList<CheckRow> Rows { get; }
}
