namespace ColorPipe;

/// <summary>What a patch's name says of how it was shown.</summary>
internal static class PatchNames
{
    private static readonly string[] CheckerWords = ["checker", "chequer", "intra"];

    public static bool IsAmbient(string? name) => name?.Contains("ambient", StringComparison.OrdinalIgnoreCase) == true;

    /// <summary>True for a square of the chequerboard; "ColorChecker" is a chart of plain patches.</summary>
    public static bool IsChecker(string? name) => name is not null
        && name.Split(' ', '-', '_').Any(word => word.Equals("ansi", StringComparison.OrdinalIgnoreCase)
            || CheckerWords.Any(start => word.StartsWith(start, StringComparison.OrdinalIgnoreCase)));

    /// <summary>True for a full field, read at the centre of the screen.</summary>
    public static bool IsPlain(string? name, ScreenPosition? position) =>
        position is null or ScreenPosition.Centre && !IsAmbient(name) && !IsChecker(name);
}
