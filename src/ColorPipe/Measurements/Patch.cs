namespace ColorPipe;

/// <summary>One reading: what the device was sent and what the probe saw.</summary>
/// <param name="Rgb">The drive, from 0 to 1.</param>
/// <param name="Xyz">The reading.</param>
public readonly record struct Patch(Rgb Rgb, Xyz Xyz)
{
    // As a share: what a drive printed to six digits can be out by.
    private const double DriveRounding = 1e-6;

    // In drive. A chequerboard is black and white, whatever a coloured patch is called; DCDM's white spans 0.04.
    private const double MostSquareTint = 0.1;

    /// <summary>The line or row of the source file, counted from 1; the place in the set where the file has no lines.</summary>
    public int Line { get; init; }

    /// <summary>The patch's name, where the file gives one.</summary>
    public string? Name { get; init; }

    /// <summary>Where on the screen the probe pointed, where the file says.</summary>
    public ScreenPosition? Position { get; init; }

    /// <summary>True for the room's light, which is read with the projector off.</summary>
    internal bool IsAmbient => PatchNames.IsAmbient(Name);

    /// <summary>True for the device's own answer to the drive: not an edge of the screen, a chequerboard or the room.</summary>
    public bool IsPlain => PatchNames.IsPlain(IsAmbient || Rgb.Max - Rgb.Min <= MostSquareTint ? Name : null, Position);

    /// <summary>The mean of the plain readings of a grey; null where there is none.</summary>
    internal static Xyz? MeanOfGrey(IEnumerable<Patch> patches, double level)
    {
        var sum = default(Xyz);
        var count = 0;
        var slack = DriveRounding * level;
        foreach (var patch in patches)
        {
            if (patch.Rgb.Min >= level - slack && patch.Rgb.Max <= level + slack && patch.IsPlain)
            {
                sum += patch.Xyz;
                count++;
            }
        }

        return count > 0 ? sum * (1.0 / count) : null;
    }
}
