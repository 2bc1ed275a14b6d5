namespace ColorPipe;

/// <summary>A place on the screen, as the audience sees it.</summary>
public enum ScreenPosition
{
    /// <summary>The centre.</summary>
    Centre,

    /// <summary>The middle of the left side.</summary>
    Left,

    /// <summary>The middle of the right side.</summary>
    Right,

    /// <summary>The middle of the top edge.</summary>
    Top,

    /// <summary>The middle of the bottom edge.</summary>
    Bottom,

    /// <summary>The top left corner.</summary>
    TopLeft,

    /// <summary>The top right corner.</summary>
    TopRight,

    /// <summary>The bottom left corner.</summary>
    BottomLeft,

    /// <summary>The bottom right corner.</summary>
    BottomRight,
}

/// <summary>Screen positions as people write them.</summary>
internal static class ScreenPositions
{
    private static readonly string[] Names =
        ["centre", "left", "right", "top", "bottom", "top-left", "top-right", "bottom-left", "bottom-right"];

    /// <summary>Each word and its initial. "Lower" is "b", so that "l" is left alone.</summary>
    private static readonly string[] Words =
    [
        "corner", "", "side", "", "edge", "", "screen", "", "centre", "c", "center", "c", "ctr", "c", "middle", "c", "mid", "c",
        "left", "l", "right", "r", "top", "t", "upper", "t", "bottom", "b", "lower", "b", "bot", "b",
        "north", "t", "south", "b", "west", "l", "east", "r",
    ];

    public static string Spell(ScreenPosition position) => Names[(int)position];

    public static ScreenPosition? Parse(string text)
    {
        var letters = string.Concat(text.Where(char.IsLetterOrDigit)).ToLowerInvariant();
        for (var i = 0; i < Words.Length; i += 2)
            letters = letters.Replace(Words[i], Words[i + 1].ToUpperInvariant());
        return letters.ToLowerInvariant() switch
        {
            "c" or "cc" or "m" or "mc" or "mm" => ScreenPosition.Centre,
            "lc" when text.Length > 3 => ScreenPosition.Left, // The bare initials could also be "lower centre".
            "l" or "cl" or "ml" or "w" => ScreenPosition.Left,
            "r" or "cr" or "rc" or "mr" or "e" => ScreenPosition.Right,
            "t" or "tc" or "ct" or "tm" or "uc" or "n" => ScreenPosition.Top,
            "b" or "bc" or "cb" or "bm" or "s" => ScreenPosition.Bottom,
            "tl" or "lt" or "ul" or "nw" => ScreenPosition.TopLeft,
            "tr" or "rt" or "ur" or "ne" => ScreenPosition.TopRight,
            "bl" or "lb" or "ll" or "sw" => ScreenPosition.BottomLeft,
            "br" or "rb" or "lr" or "se" => ScreenPosition.BottomRight,
            _ => null,
        };
    }
}
