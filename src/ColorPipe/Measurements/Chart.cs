namespace ColorPipe;

/// <summary>A colour to show and measure.</summary>
/// <param name="Rgb">The drive, from 0 to 1.</param>
/// <param name="Name">A name, which the reading will carry.</param>
/// <param name="Position">Where on the screen to point the probe.</param>
public readonly record struct ChartPatch(Rgb Rgb, string? Name = null, ScreenPosition? Position = null);

/// <summary>Patches to measure, in order.</summary>
public sealed class Chart
{
    /// <summary>A chart of these patches.</summary>
    /// <exception cref="ArgumentException">A drive is outside 0 to 1.</exception>
    public Chart(IEnumerable<ChartPatch> patches)
    {
        Patches = [.. patches];
        if (Patches.Any(patch => patch.Rgb != patch.Rgb.Clamp()))
            throw new ArgumentException("A chart's drive runs from 0 to 1.", nameof(patches));
    }

    /// <summary>A chart of unnamed patches.</summary>
    /// <exception cref="ArgumentException">A drive is outside 0 to 1.</exception>
    public Chart(IEnumerable<Rgb> drives)
        : this(drives.Select(drive => new ChartPatch(drive)))
    {
    }

    /// <summary>The patches.</summary>
    public IReadOnlyList<ChartPatch> Patches { get; }

    /// <summary>True where the drive is not R, G and B but DCDM X′, Y′ and Z′: code values over 4095.</summary>
    public bool IsDcdm { get; init; }

    /// <summary>Writes the chart as .csv, with empty X, Y and Z columns to fill in, or as ArgyllCMS .ti1.</summary>
    /// <param name="path">The file to write; its extension chooses the format.</param>
    /// <param name="rgbScale">
    /// The top of a CSV's RGB scale: 1, 100, or 255, 1023, 4095 or 65535 for whole codes. DCDM is always in 12-bit codes.
    /// </param>
    /// <exception cref="ColorPipeException">The extension or scale is another, or the file cannot be written.</exception>
    public void Save(string path, int rgbScale = 1)
    {
        DriveScale.Check(rgbScale);
        OutputFile.WriteText(path, Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".csv" => writer => TableReadings.Write(writer, this, IsDcdm ? DriveScale.Dcdm : rgbScale),
            ".ti1" => writer => CgatsReadings.Write(writer, this),
            _ => throw new ColorPipeException(path, null, "a chart is written as .csv or .ti1; end the name in one of those."),
        });
    }
}
