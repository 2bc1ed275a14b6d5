namespace ColorPipe.Cli;

/// <summary>What the command line calls each setting that the libraries' messages name.</summary>
internal static partial class SettingFlags
{
    // The keys are text, so that naming a setting loads no library that the command does not use.
    public static IReadOnlyDictionary<string, string> Table { get; } =
        OfReadings.Concat(OfLuts).Concat(OfLooks).Concat(OfPictures).Concat(OfTrials).ToDictionary();

    /// <summary>The flag and its value, as they are typed. A switch takes no value.</summary>
    public static string? NameOf(Setting setting)
    {
        if (!Table.TryGetValue($"{setting.Owner}.{setting.Member}", out var flag))
            return null;
        return setting.Value is null or true ? flag : FormattableString.Invariant($"{flag} {setting.Value}").ToLowerInvariant();
    }
}
