namespace ColorPipe.Playback;

/// <summary>
/// What the player shows. The last three compare two sides: the first two sources where there are several; otherwise
/// the two LUTs where there are two; otherwise the source without its LUT and with it.
/// </summary>
public enum PlayerView
{
    /// <summary>Every source, side by side, through the LUT.</summary>
    Normal,

    /// <summary>Every source, side by side, without the LUT.</summary>
    Bypass,

    /// <summary>The same half of the picture twice.</summary>
    Split,

    /// <summary>One picture, which changes sides at the divider.</summary>
    Wipe,

    /// <summary>The same half of the picture twice, with the right one mirrored.</summary>
    Butterfly,
}
