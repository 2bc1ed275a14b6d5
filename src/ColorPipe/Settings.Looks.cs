namespace ColorPipe;

internal static partial class Settings
{
    public static Setting LookInput => new(nameof(LookOptions), nameof(LookOptions.Input));
    public static Setting Exposure => new(nameof(LookOptions), nameof(LookOptions.Exposure));
    public static Setting WhiteLevel => new(nameof(LookOptions), nameof(LookOptions.WhiteLevel));
    public static Setting LegalInput => new(nameof(LookOptions), nameof(LookOptions.LegalRangeInput), true);
    public static Setting RollOff => new(nameof(LookOptions), nameof(LookOptions.ToneMap), ToneMapping.Bt2390);
    public static Setting FoldCurves => new(nameof(LookOptions), nameof(LookOptions.VideoCard), VideoCardMapping.Fold);
    public static Setting VerifyInput => new(nameof(VerifyOptions), nameof(VerifyOptions.Input));
}
