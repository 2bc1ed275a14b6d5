namespace ColorPipe;

internal static partial class Settings
{
    public static Setting Illuminant => new(nameof(MeasurementReadOptions), nameof(MeasurementReadOptions.Illuminant));
    public static Setting Condition => new(nameof(MeasurementReadOptions), nameof(MeasurementReadOptions.Condition));
    public static Setting Spectra => new(nameof(MeasurementReadOptions), nameof(MeasurementReadOptions.Spectra));
}
