namespace ColorPipe.Cli;

/// <summary>What the command line calls each setting that the libraries' messages name.</summary>
internal static class SettingFlags
{
    // The keys are text, so that naming a setting loads no library that the command does not use.
    public static IReadOnlyDictionary<string, string> Table { get; } = new Dictionary<string, string>
    {
        ["LookOptions.Bits"] = "--bits",
        ["LookOptions.PrinterLights"] = "--printer-lights",
        ["LookOptions.LegalRangeOutput"] = "--output-range legal",
        ["LookOptions.White"] = "--white",
        ["LutReadOptions.Bits"] = "--lut-bits",
        ["LutSaveOptions.Bits"] = "--bits",
        ["LutSaveOptions.Size"] = "--size",
        ["LutSaveOptions.Domain"] = "--domain",
        ["LutSaveOptions.Clip"] = "--clip",
        ["LutSaveOptions.Dialect"] = "--dialect",
        ["Lut.ToRanges"] = "convert --input-range or --output-range",
        ["Lut.Save"] = "'colorpipe convert'",
        ["EngineOptions.Interpolation"] = "--interpolation",
        ["MeasurementReadOptions.RgbScale"] = "--rgb-scale",
        ["MeasurementReadOptions.IsLegalRange"] = "--rgb-range",
        ["MeasurementReadOptions.LuminanceUnit"] = "--luminance-unit",
        ["MeasurementReadOptions.WhiteLuminance"] = "--white-luminance",
        ["MeasurementReadOptions.LabWhite"] = "--lab-white",
        ["MeasurementReadOptions.Correction"] = "--ccmx",
        ["MeasurementReadOptions.Sheet"] = "--sheet",
        ["ProbeCorrection.Derive"] = "'colorpipe ccmx'",
        ["DeviceModel.Fit"] = "'colorpipe fit'",
        ["DeviceModel.Refit"] = "'colorpipe refit'",
        ["Charts.Quick"] = "'colorpipe chart --preset quick'",
        ["Charts.ForConformance"] = "'colorpipe chart --preset rp431'",
        ["VerifyOptions.Target"] = "--target",
        ["VerifyOptions.Lut"] = "--lut",
        ["VerifyOptions.Bits"] = "--bits",
        ["VerifyOptions.White"] = "--white",
        ["VerifyOptions.Black"] = "--black",
        ["FrameSource.OpenRaw(width, height, pixelFormat)"] = "--size and --pixel-format",
        ["MovieColour.Matrix"] = "--input-matrix",
        ["MovieColour.Range"] = "--input-range",
        ["ComparisonOptions.Metrics"] = "--metrics",
        ["ComparisonOptions.MatchWhite"] = "--match-white",
        ["ComparisonOptions.Frames"] = "--frames A-B",
        ["RenderOptions.Extension"] = "--format",
        ["RenderOptions.FrameRate"] = "--fps",
        ["RenderOptions.Codec"] = "--codec",
        ["RenderOptions.RawPixelFormat"] = "--output-pixel-format",
        ["RenderOptions.Frames"] = "--frames",
        ["RenderOptions.Shard"] = "--shard",
        ["PlayerOptions.Headless"] = "--headless",
        ["PlanOptions.Raster"] = "--raster",
        ["PlanOptions.FrameRate"] = "--fps",
        ["Renderer.Render"] = "'colorpipe apply'",
        ["AnalysisOptions.Exclude"] = "--exclude",
        ["ScoreReadOptions.Scale"] = "--scale",
        ["ScoreReadOptions.Sheet"] = "--sheet",
        ["MetricValue.Load(sheet)"] = "--metric-sheet",
        ["PictureComparison.Run"] = "compare --json",
        ["TrialRunOptions.From"] = "--from",
        ["TrialRunOptions.Port"] = "--port",
        ["TrialRunOptions.Address"] = "--listen",
        ["TrialRun.TrialRun(database)"] = "--votes",
    };

    /// <summary>The flag and its value, as they are typed. A switch takes no value.</summary>
    public static string? NameOf(Setting setting)
    {
        if (!Table.TryGetValue($"{setting.Owner}.{setting.Member}", out var flag))
            return null;
        return setting.Value is null or true ? flag : FormattableString.Invariant($"{flag} {setting.Value}").ToLowerInvariant();
    }
}
