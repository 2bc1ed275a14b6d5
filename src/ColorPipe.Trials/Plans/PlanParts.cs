namespace ColorPipe.Trials;

internal sealed record PlannedClip
{
    public required string Name { get; init; }

    public required string Path { get; init; }

    public int Frames { get; init; }

    /// <summary>Used for training only.</summary>
    public bool Training { get; init; }

    /// <summary>The one series of conditions that suits the clip.</summary>
    public string? Series { get; init; }

    /// <summary>The one criterion that it is rated on.</summary>
    public string? Criterion { get; init; }

    /// <summary>What viewers should look at, such as the skin or the sky.</summary>
    public string? Hint { get; init; }

    internal bool Suits(string? series) => Series is null || series is null || Names.Same(Series, series);
}

internal enum ConditionRole
{
    Test,
    Reference,

    /// <summary>Shown in place of a film print.</summary>
    Film,
}

internal sealed record PlannedCondition
{
    public required string Name { get; init; }

    public ConditionRole Role { get; init; }

    /// <summary>Frames to show in place of the clip's own. It holds {clip}.</summary>
    public string? Path { get; init; }

    public string? Lut { get; init; }

    /// <summary>Guards against a look that is rebuilt between two groups of viewers.</summary>
    public string? LutSha256 { get; init; }

    /// <summary>The quality maps. It holds {clip}.</summary>
    public string? Map { get; init; }

    /// <summary>The ladder that the condition is a rung of.</summary>
    public string? Series { get; init; }

    public double? Level { get; init; }

    internal string PathFor(PlannedClip clip) => Path?.Replace("{clip}", clip.Name) ?? clip.Path;

    internal string? MapFor(PlannedClip clip) => Map?.Replace("{clip}", clip.Name);
}

internal sealed record PlannedViewer
{
    public required string Name { get; init; }

    /// <summary>In picture heights.</summary>
    public double? Distance { get; init; }

    public bool? Acuity { get; init; }

    public bool? ColourVision { get; init; }

    /// <summary>The list's other columns, such as the dominant eye or the occupation.</summary>
    public IReadOnlyDictionary<string, string>? Background { get; init; }

    internal bool? PassedScreening => Acuity & ColourVision;
}

internal enum PictureHalf
{
    Left,
    Right,
}

internal sealed record PlannedTrial
{
    public int Number { get; init; }

    public int Sitting { get; init; }

    public ScoreRole Role { get; init; }

    public required string Clip { get; init; }

    public required string Test { get; init; }

    /// <summary>What the test is set against: the reference, or a lower rung of its ladder.</summary>
    public required string Reference { get; init; }

    /// <summary>Whether A is the test and B the reference, or the reverse.</summary>
    public bool TestIsA { get; init; }

    /// <summary>The half of the picture that a split screen shows.</summary>
    public PictureHalf? Half { get; init; }

    /// <summary>The one criterion that is asked; null for all.</summary>
    public string? Criterion { get; init; }

    internal string ConditionIn(Pane pane) => pane switch
    {
        Pane.Reference => Reference,
        Pane.A => TestIsA ? Test : Reference,
        Pane.B => TestIsA ? Reference : Test,
        _ => Test,
    };
}
