namespace ColorPipe.Cli;

internal static partial class SettingFlags
{
    private static Dictionary<string, string> OfPictures => new()
    {
        ["FrameSource.OpenRaw(width, height, pixelFormat)"] = "--size and --pixel-format",
        ["FrameSource.OpenLayer"] = "--layer",
        ["MovieColour.Matrix"] = "--input-matrix",
        ["MovieColour.Range"] = "--input-range",
        ["ComparisonOptions.Metrics"] = "--metrics",
        ["ComparisonOptions.MatchWhite"] = "--match-white",
        ["ComparisonOptions.Frames"] = "--frames A-B",
        ["RenderOptions.Extension"] = "--format",
        ["RenderOptions.FrameRate"] = "--fps",
        ["RenderOptions.Codec"] = "--codec",
        ["RenderOptions.Primaries"] = "--output-primaries",
        ["RenderOptions.Transfer"] = "--output-transfer",
        ["RenderOptions.Unpremultiply"] = "--unpremultiply",
        ["RenderOptions.RawPixelFormat"] = "--output-pixel-format",
        ["RenderOptions.Frames"] = "--frames",
        ["RenderOptions.Shard"] = "--shard",
        ["PlayerOptions.Headless"] = "--headless",
        ["Renderer.Render"] = "'colorpipe apply'",
        ["PictureComparison.Run"] = "compare --json",
    };
}
