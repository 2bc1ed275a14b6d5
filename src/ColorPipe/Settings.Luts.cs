namespace ColorPipe;

internal static partial class Settings
{
    public static Setting CdlId => new(nameof(LutReadOptions), nameof(LutReadOptions.CdlId));
    public static Setting Shaper => new(nameof(LutSaveOptions), nameof(LutSaveOptions.Shaper));
    public static Setting LogShaper => new(nameof(LutSaveOptions), nameof(LutSaveOptions.Shaper), LutShaper.Log);
    public static Setting SaveInputSpace => new(nameof(LutSaveOptions), nameof(LutSaveOptions.InputSpace));
}
