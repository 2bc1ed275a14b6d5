namespace ColorPipe.Trials;

/// <summary>What fills a screen, or half of one.</summary>
internal enum Pane
{
    Grey,
    Black,

    /// <summary>Black, for a film projector to fill; or the condition that stands in for the print.</summary>
    Film,
    Reference,
    Test,

    /// <summary>The test or the reference, as the plan has drawn.</summary>
    A,

    /// <summary>The other one.</summary>
    B,

    /// <summary>The test condition's quality map.</summary>
    Map,
}

internal enum PaneLayout
{
    /// <summary>A screen for each pane.</summary>
    Whole,

    /// <summary>The same half of two pictures on one screen. The plan draws which half.</summary>
    Split,

    /// <summary>The right half of two pictures on one screen, with the one on the left mirrored.</summary>
    Butterfly,
}

/// <summary>One step of every trial.</summary>
internal sealed record Phase
{
    public required IReadOnlyList<Pane> Show { get; init; }

    public PaneLayout Layout { get; init; }

    /// <summary>Null for the length of the clip. For an untimed phase it is an estimate.</summary>
    public double? Seconds { get; init; }

    /// <summary>Lasts until the operator goes on.</summary>
    public bool Untimed { get; init; }

    /// <summary>Holds the clip's first frame.</summary>
    public bool Still { get; init; }

    /// <summary>Lettering, in which {trial}, {series} and {criterion} are filled in.</summary>
    public string? Text { get; init; }

    /// <summary>Words for the projectionist, in which {clip} is filled in.</summary>
    public string? Cue { get; init; }

    /// <summary>The questions that are open.</summary>
    public IReadOnlyList<string> Ask { get; init; } = [];

    internal bool HasPicture => Show.Any(pane => pane is not (Pane.Grey or Pane.Black));

    internal int Screens => Layout == PaneLayout.Whole ? Show.Count : 1;
}
