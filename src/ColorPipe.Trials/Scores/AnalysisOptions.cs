namespace ColorPipe.Trials;

/// <summary>How each viewer's ratings are adjusted before they are averaged.</summary>
public enum Normalisation
{
    /// <summary>The ratings as given.</summary>
    None,

    /// <summary>Less the viewer's mean distance from the panel. The scale is kept.</summary>
    Bias,

    /// <summary>Divided by the viewer's standard deviation. Zero stays zero, which suits a scale of differences.</summary>
    Deviation,

    /// <summary>Less the viewer's mean, then divided by the viewer's standard deviation.</summary>
    ZScore,
}

/// <summary>Which viewers are left out of the results. All are screened and listed in any case.</summary>
public enum ViewerExclusion
{
    /// <summary>No one.</summary>
    None,

    /// <summary>Those whom ITU-R BT.500 screening rejects.</summary>
    Bt500,

    /// <summary>Those with any <see cref="ViewerDoubt"/>.</summary>
    Doubtful,
}

/// <summary>Choices in analysing a viewing test.</summary>
public sealed record AnalysisOptions
{
    /// <summary>The adjustment of each viewer's ratings.</summary>
    public Normalisation Normalise { get; init; }

    /// <summary>The viewers to leave out by rule.</summary>
    public ViewerExclusion Exclude { get; init; }

    /// <summary>The viewers to leave out by name.</summary>
    public IReadOnlyList<string> Without { get; init; } = [];

    /// <summary>Objective measurements to hold against the scores.</summary>
    public IReadOnlyList<MetricValue> Metrics { get; init; } = [];
}
