namespace ColorPipe;

/// <summary>What a patch's name says of how it was shown.</summary>
internal static class PatchNames
{
    private static readonly string[] CheckerWords = ["checker", "chequer", "intra"];
    private static readonly string[] ChartWords = ["color", "colour", "macbeth", "gretag", "spyder", "skin", "gamut"];

    public static bool IsAmbient(string? name) => name?.Contains("ambient", StringComparison.OrdinalIgnoreCase) == true;

    /// <summary>True for a square of the chequerboard; a "Color Checker" is a chart of plain patches.</summary>
    public static bool IsChecker(string? name)
    {
        var words = name?.Split([' ', '-', '_', '\u00A0'], StringSplitOptions.RemoveEmptyEntries) ?? [];
        return words.Index().Any(word => word.Item.Equals("ansi", StringComparison.OrdinalIgnoreCase)
            || (StartsWithAny(word.Item, CheckerWords) && !(word.Index > 0 && StartsWithAny(words[word.Index - 1], ChartWords))));
    }

    /// <summary>True for a full field, read at the centre of the screen.</summary>
    public static bool IsPlain(string? name, ScreenPosition? position) =>
        position is null or ScreenPosition.Centre && !IsAmbient(name) && !IsChecker(name);

    private static bool StartsWithAny(string word, string[] starts) =>
        Array.Exists(starts, start => word.StartsWith(start, StringComparison.OrdinalIgnoreCase));
}
