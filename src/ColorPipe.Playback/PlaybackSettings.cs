namespace ColorPipe.Playback;

/// <summary>The settings that this package's messages name.</summary>
internal static class PlaybackSettings
{
    public static Setting Headless => new(nameof(PlayerOptions), nameof(PlayerOptions.Headless), true);
}
