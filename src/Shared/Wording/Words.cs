using System.Text;

namespace ColorPipe.Wording;

/// <summary>How values and users' text are spelled.</summary>
internal static class Words
{
    private static readonly char[] Signs = [.. "+-−±<>≤≥ ."];

    /// <summary>Users' text with its control characters made harmless, so that a file cannot drive the terminal.</summary>
    public static string Plain(string text) => string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter));

    /// <summary>True for "−1.5 %" or "1500:1", but not for a name such as "28Mbps" or "2383/night".</summary>
    public static bool IsFigure(string? text) =>
        text?.TrimStart(Signs).Split(' ')[0] is [>= '0' and <= '9', ..] word && !word.Any(char.IsLetter);

    /// <summary>An enum's value as it is typed and printed: as in our JSON, whose library would slow every start.</summary>
    public static string Spell<T>(T value)
        where T : struct, Enum
    {
        var name = value.ToString();
        var word = new StringBuilder();
        for (var i = 0; i < name.Length; i++)
        {
            var isBeforeLower = i + 1 < name.Length && char.IsLower(name[i + 1]);
            if (i > 0 && char.IsUpper(name[i]) && (isBeforeLower || !char.IsUpper(name[i - 1])))
                word.Append('-');
            word.Append(char.ToLowerInvariant(name[i]));
        }

        return word.ToString();
    }
}
