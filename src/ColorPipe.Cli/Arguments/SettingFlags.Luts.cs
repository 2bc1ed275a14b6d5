namespace ColorPipe.Cli;

internal static partial class SettingFlags
{
    private static Dictionary<string, string> OfLuts => new()
    {
        ["LutReadOptions.Bits"] = "--lut-bits",
        ["LutReadOptions.CdlId"] = "--cdl-id",
        ["LutSaveOptions.Shaper"] = "--shaper",
        ["LutSaveOptions.InputSpace"] = "convert --input-space",
        ["LutSaveOptions.Bits"] = "--bits",
        ["LutSaveOptions.Size"] = "--size",
        ["LutSaveOptions.Domain"] = "--domain",
        ["LutSaveOptions.Clip"] = "--clip",
        ["LutSaveOptions.Dialect"] = "--dialect",
        ["Lut.ToRanges"] = "convert --input-range or --output-range",
        ["Lut.Save"] = "'colorpipe convert'",
        ["EngineOptions.Interpolation"] = "--interpolation",
    };
}
