namespace ColorPipe;

/// <summary>The colorimeter's setting in ArgyllCMS's terms, which a correction must repeat for ArgyllCMS to use it.</summary>
/// <param name="BaseId">DISPLAY_TYPE_BASE_ID: the built-in calibration under the readings.</param>
/// <param name="Refresh">DISPLAY_TYPE_REFRESH: YES or NO.</param>
internal sealed record ProbeMode(string? BaseId, string? Refresh)
{
    public static ProbeMode Of(CgatsTable table) => new(table["DISPLAY_TYPE_BASE_ID"], table["DISPLAY_TYPE_REFRESH"]);
}
