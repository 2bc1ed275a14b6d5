namespace ColorPipe.Trials;

/// <summary>What a plan is made from. Lists are CSV files or workbooks, whose paths are relative to their own folder.</summary>
public sealed record PlanOptions
{
    /// <summary>The list of clips: clip and path, and optionally training, series, criterion and hint.</summary>
    public required string Clips { get; init; }

    /// <summary>The list of conditions: condition, and optionally role, lut, path, map, series and level.</summary>
    public required string Conditions { get; init; }

    /// <summary>The list of viewers: viewer, and optionally distance, acuity, colour vision and any other columns.</summary>
    public string? Viewers { get; init; }

    /// <summary>Where there is no list, this many viewers are named V1, V2 and so on.</summary>
    public int ViewerCount { get; init; } = 30;

    /// <summary>The same seed and lists give the same order, on any machine.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>
    /// The projector's raster, to which clips are cropped or padded about their centres; null for the clips' size.
    /// </summary>
    public (int Width, int Height)? Raster { get; init; }

    /// <summary>From 1 to 240; null for the clips' own, or else 24.</summary>
    public double? FrameRate { get; init; }

    /// <summary>The signal of the grey phases, from 0 to 1. No LUT touches it, and nothing on a card is brighter.</summary>
    public Rgb Grey { get; init; } = new(0.5, 0.5, 0.5);
}
