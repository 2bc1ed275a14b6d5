namespace ColorPipe;

/// <summary>The physical form that explains a device's readings best.</summary>
public enum ModelKind
{
    /// <summary>Lights that add, as in a display or projector.</summary>
    Additive,

    /// <summary>Dyes that absorb, as in a film print.</summary>
    Subtractive,

    /// <summary>Lights that add, behind processing that mixes and clips the channels.</summary>
    Processed,
}

/// <summary>What became of drift during the run.</summary>
public enum DriftHandling
{
    /// <summary>No bright patch is repeated across enough of the run to tell.</summary>
    Unknown,

    /// <summary>The repeats show none.</summary>
    Steady,

    /// <summary>It was slight, and the readings were brought to the run's mean state.</summary>
    ToMean,

    /// <summary>It was a fade, and the readings were brought back to the start of the run.</summary>
    ToStart,

    /// <summary>It was found and, as the options asked, left in.</summary>
    LeftIn,
}

/// <summary>Drift during the run.</summary>
/// <param name="Handling">What was done about it.</param>
/// <param name="Luminance">White's change from start to end, as a share: −0.06 is a loss of 6 %.</param>
/// <param name="DeltaX">White's change in x.</param>
/// <param name="DeltaY">White's change in y.</param>
public readonly record struct RunDriftReport(DriftHandling Handling, double Luminance, double DeltaX, double DeltaY);

/// <summary>How much one reading of a patch differs from the next.</summary>
/// <param name="DeltaE">The mean ΔE00 between a reading and the true colour, over the chart.</param>
/// <param name="Luminance">The standard deviation of a bright reading's luminance, as a share of it.</param>
/// <param name="FromRepeats">True where repeated patches gave these; else they come from the scatter about the model.</param>
public readonly record struct ProbeNoise(double DeltaE, double Luminance, bool FromRepeats);

/// <summary>A reading that was left out of a fit.</summary>
/// <param name="Patch">The reading, with its line.</param>
/// <param name="Expected">What the other readings predict for it.</param>
/// <param name="DeltaE">The ΔE00 between the two.</param>
public readonly record struct BadReading(Patch Patch, Xyz Expected, double DeltaE);

/// <summary>Where a model came from, and how far to trust it.</summary>
public sealed record FitReport
{
    internal FitReport()
    {
    }

    /// <summary>The name of the measurement file, without its folder.</summary>
    public string Source { get; internal init; } = "";

    /// <summary>The probe, where the readings name it.</summary>
    public string? Instrument { get; internal init; }

    /// <summary>When the readings were taken, where they say.</summary>
    public DateTime? Measured { get; internal init; }

    /// <summary>The day of the fit, in UTC.</summary>
    public DateOnly Fitted { get; internal init; }

    /// <summary>How many readings there were, bad ones included.</summary>
    public int PatchCount { get; internal init; }

    /// <summary>
    /// ΔE00 of each good reading against the model fitted without that colour: the error to expect of a new reading.
    /// </summary>
    public ErrorSummary CrossValidated { get; internal init; }

    /// <summary>ΔE00 of each good reading against the model itself, which flatters it.</summary>
    public ErrorSummary Residual { get; internal init; }

    /// <summary>The readings that were left out, in file order.</summary>
    public IReadOnlyList<BadReading> BadReadings { get; internal init; } = [];

    /// <summary>Drift during the run.</summary>
    public RunDriftReport Drift { get; internal init; }

    /// <summary>The probe's noise, which the cross-validated error includes.</summary>
    public ProbeNoise Noise { get; internal init; }

    /// <summary>
    /// The share of the RGB cube within 0.2 of a good reading or, if it is less, of the way from black to white within 3 in L*.
    /// </summary>
    public double Coverage { get; internal init; }

    /// <summary>Reasons for doubt, such as thin coverage: one sentence each, for the user.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];
}
