namespace ColorPipe.Simulation;

/// <summary>The readings of real displays and projectors among the outside data, each run once.</summary>
internal static class RealDisplays
{
    private static readonly string[] Others =
    [
        "cgats/BenQ_SW271_PaletteMaster.txt", "cgats/RGBW_phone_LCD_CA410_602p.txt", "cgats/reflective_display_IDMS13.txt",
        "cxf/CANON_PJ_Native.cxf", "cxf/DELL_P2715Q_14-05-2022_D65_120.cxf", "icc/BenQ_SW271_displaycal.icc",
    ];

    public static IEnumerable<string> Files(string data) => Directory.GetFiles(Path.Combine(data, "displays")).Order()
        .Concat(Directory.GetFiles(Path.Combine(data, "measurements", "ti3")).Order())
        .Concat(Others.Select(name => Path.Combine(data, "measurements", name)))
        .DistinctBy(File.ReadAllText);
}
