namespace ColorPipe;

/// <summary>The settings that this package's messages name.</summary>
internal static partial class Settings
{
    public static Setting LookBits => new(nameof(LookOptions), nameof(LookOptions.Bits));
    public static Setting PrinterLights => new(nameof(LookOptions), nameof(LookOptions.PrinterLights));
    public static Setting LegalOutput => new(nameof(LookOptions), nameof(LookOptions.LegalRangeOutput), true);
    public static Setting FitWhite => new(nameof(LookOptions), nameof(LookOptions.White), WhiteMapping.Fit);
    public static Setting AbsoluteWhite => new(nameof(LookOptions), nameof(LookOptions.White), WhiteMapping.Absolute);
    public static Setting AdaptWhite => new(nameof(LookOptions), nameof(LookOptions.White), WhiteMapping.Adapt);
    public static Setting ReadBits => new(nameof(LutReadOptions), nameof(LutReadOptions.Bits));
    public static Setting SaveBits => new(nameof(LutSaveOptions), nameof(LutSaveOptions.Bits));
    public static Setting SaveSize => new(nameof(LutSaveOptions), nameof(LutSaveOptions.Size));
    public static Setting Domain => new(nameof(LutSaveOptions), nameof(LutSaveOptions.Domain));
    public static Setting Clip => new(nameof(LutSaveOptions), nameof(LutSaveOptions.Clip), true);
    public static Setting Dialect => new(nameof(LutSaveOptions), nameof(LutSaveOptions.Dialect));
    public static Setting AdobeDialect => new(nameof(LutSaveOptions), nameof(LutSaveOptions.Dialect), LutDialect.Adobe);
    public static Setting ResolveDialect => new(nameof(LutSaveOptions), nameof(LutSaveOptions.Dialect), LutDialect.Resolve);
    public static Setting FlameDialect => new(nameof(LutSaveOptions), nameof(LutSaveOptions.Dialect), LutDialect.Flame);
    public static Setting ChangeRanges => new(nameof(Lut), nameof(Lut.ToRanges));
    public static Setting SaveLut => new(nameof(Lut), nameof(Lut.Save));
    public static Setting Trilinear => new(nameof(EngineOptions), nameof(EngineOptions.Interpolation), Interpolation.Trilinear);
    public static Setting RgbScale => new(nameof(MeasurementReadOptions), nameof(MeasurementReadOptions.RgbScale));
    public static Setting RgbRange => new(nameof(MeasurementReadOptions), nameof(MeasurementReadOptions.IsLegalRange));
    public static Setting LuminanceUnit => new(nameof(MeasurementReadOptions), nameof(MeasurementReadOptions.LuminanceUnit));
    public static Setting WhiteLuminance => new(nameof(MeasurementReadOptions), nameof(MeasurementReadOptions.WhiteLuminance));
    public static Setting LabWhite => new(nameof(MeasurementReadOptions), nameof(MeasurementReadOptions.LabWhite));
    public static Setting Correction => new(nameof(MeasurementReadOptions), nameof(MeasurementReadOptions.Correction));
    public static Setting Sheet => new(nameof(MeasurementReadOptions), nameof(MeasurementReadOptions.Sheet));
    public static Setting DeriveCorrection => new(nameof(ProbeCorrection), nameof(ProbeCorrection.Derive));
    public static Setting FitModel => new(nameof(DeviceModel), nameof(DeviceModel.Fit));
    public static Setting QuickChart => new(nameof(Charts), nameof(Charts.Quick));
    public static Setting ConformanceChart => new(nameof(Charts), nameof(Charts.ForConformance));
    public static Setting VerifyTarget => new(nameof(VerifyOptions), nameof(VerifyOptions.Target));
    public static Setting VerifyLut => new(nameof(VerifyOptions), nameof(VerifyOptions.Lut));
    public static Setting VerifyBits => new(nameof(VerifyOptions), nameof(VerifyOptions.Bits));
    public static Setting VerifyFitWhite => new(nameof(VerifyOptions), nameof(VerifyOptions.White), WhiteMapping.Fit);
    public static Setting VerifyAdaptWhite => new(nameof(VerifyOptions), nameof(VerifyOptions.White), WhiteMapping.Adapt);
}
