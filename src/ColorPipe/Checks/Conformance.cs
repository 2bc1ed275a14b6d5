namespace ColorPipe;

/// <summary>The kinds of room for which SMPTE ST 431-1 and RP 431-2 give tolerances.</summary>
public enum CinemaRoom
{
    /// <summary>A review room, where colour is judged.</summary>
    Review,

    /// <summary>A theatre.</summary>
    Theatre,
}

/// <summary>Whether a projector and its room meet the standards.</summary>
public enum ConformanceVerdict
{
    /// <summary>Nothing failed, but something was not measured.</summary>
    Incomplete,

    /// <summary>Every requirement was measured and met.</summary>
    Pass,

    /// <summary>A requirement was not met.</summary>
    Fail,
}

/// <summary>Readings held to the reference projector of SMPTE ST 431-1 and RP 431-2.</summary>
public sealed class Conformance
{
    private Conformance(
        CinemaRoom room, IReadOnlyList<CheckRow> rows, IReadOnlyList<PatchError> patches, IReadOnlyList<string> notes)
    {
        Room = room;
        Rows = rows;
        Patches = patches;
        Notes = notes;
        Verdict = rows.Any(row => row.Status == CheckStatus.Fail) ? ConformanceVerdict.Fail
            : rows.Any(row => row is { Status: CheckStatus.NotMeasured, IsAdvisory: false }) ? ConformanceVerdict.Incomplete
            : ConformanceVerdict.Pass;
    }

    /// <summary>Whose tolerances were used.</summary>
    public CinemaRoom Room { get; }

    /// <summary>The verdict on all the rows.</summary>
    public ConformanceVerdict Verdict { get; }

    /// <summary>Every requirement, measured or not.</summary>
    public IReadOnlyList<CheckRow> Rows { get; }

    /// <summary>The standard's patches that were read, beside their aims at this screen's white luminance and black.</summary>
    public IReadOnlyList<PatchError> Patches { get; }

    /// <summary>How the readings were understood: one sentence each, for the user.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>Checks readings of <see cref="Charts.ForConformance"/>, or of any part of it. RGB drive is taken as P3.</summary>
    /// <exception cref="ColorPipeException">The readings answer none of the requirements.</exception>
    public static Conformance Check(MeasurementSet readings, CinemaRoom room)
    {
        CheckReadings.RequireSound(readings);
        var table = ConformanceTable.Of(readings, room);
        CheckRow[] rows = [.. table.Rows()];
        return rows.Any(row => row.Status != CheckStatus.NotMeasured)
            ? new(room, rows, [.. table.Patches()], table.Notes)
            : throw new ColorPipeException(
                readings.Source, null,
                $"none of the standard's patches is here; measure the chart of {Settings.ConformanceChart}.");
    }
}
