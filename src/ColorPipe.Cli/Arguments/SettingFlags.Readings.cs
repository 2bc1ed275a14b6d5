namespace ColorPipe.Cli;

internal static partial class SettingFlags
{
    private static Dictionary<string, string> OfReadings => new()
    {
        ["MeasurementReadOptions.RgbScale"] = "--rgb-scale",
        ["MeasurementReadOptions.IsLegalRange"] = "--rgb-range",
        ["MeasurementReadOptions.LuminanceUnit"] = "--luminance-unit",
        ["MeasurementReadOptions.WhiteLuminance"] = "--white-luminance",
        ["MeasurementReadOptions.LabWhite"] = "--lab-white",
        ["MeasurementReadOptions.Illuminant"] = "--illuminant",
        ["MeasurementReadOptions.Spectra"] = "--spectra",
        ["MeasurementReadOptions.Condition"] = "--condition",
        ["MeasurementReadOptions.Correction"] = "--ccmx",
        ["MeasurementReadOptions.Sheet"] = "--sheet",
        ["ProbeCorrection.Derive"] = "'colorpipe ccmx'",
        ["DeviceModel.Fit"] = "'colorpipe fit'",
        ["DeviceModel.Refit"] = "'colorpipe refit'",
    };
}
