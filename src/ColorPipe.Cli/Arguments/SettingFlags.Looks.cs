namespace ColorPipe.Cli;

internal static partial class SettingFlags
{
    private static Dictionary<string, string> OfLooks => new()
    {
        ["LookOptions.Bits"] = "--bits",
        ["LookOptions.PrinterLights"] = "--printer-lights",
        ["LookOptions.LegalRangeOutput"] = "--output-range legal",
        ["LookOptions.White"] = "--white",
        ["LookOptions.Input"] = "--input",
        ["LookOptions.Exposure"] = "--exposure",
        ["LookOptions.WhiteLevel"] = "--white-level",
        ["LookOptions.LegalRangeInput"] = "--input-range legal",
        ["LookOptions.ToneMap"] = "--tone-map",
        ["LookOptions.VideoCard"] = "--video-card",
        ["Charts.Quick"] = "'colorpipe chart --preset quick'",
        ["Charts.ForConformance"] = "'colorpipe chart --preset rp431'",
        ["VerifyOptions.Target"] = "--target",
        ["VerifyOptions.Lut"] = "--lut",
        ["VerifyOptions.Input"] = "--input",
        ["VerifyOptions.Bits"] = "--bits",
        ["VerifyOptions.White"] = "--white",
        ["VerifyOptions.Black"] = "--black",
    };
}
