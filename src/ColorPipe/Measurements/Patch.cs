namespace ColorPipe;

/// <summary>One reading: what the device was sent and what the probe saw.</summary>
/// <param name="Rgb">The drive, from 0 to 1.</param>
/// <param name="Xyz">The reading.</param>
public readonly record struct Patch(Rgb Rgb, Xyz Xyz)
{
    /// <summary>The line or row of the source file, counted from 1; the place in the set where the file has no lines.</summary>
    public int Line { get; init; }

    /// <summary>The patch's name, where the file gives one.</summary>
    public string? Name { get; init; }

    /// <summary>Where on the screen the probe pointed, where the file says.</summary>
    public ScreenPosition? Position { get; init; }
}
