namespace ColorPipe.Playback;

/// <summary>The window's title. Nothing is ever drawn over the picture, so this is where the state shows.</summary>
internal static class Caption
{
    public static string Of(FrameSource source, int frame, Controls controls)
    {
        string?[] parts =
        [
            Path.GetFileName(Path.TrimEndingDirectorySeparator(source.Name)),
            controls.Paused ? FormattableString.Invariant($"paused at {source.NumberOf(frame)}") : null,
            controls.View == PlayerView.Normal ? null : controls.View.ToString().ToLowerInvariant(),
            controls.LutB is null ? null : controls.ShowB ? "LUT B" : "LUT A",
            controls.Loop ? "loop" : null,
        ];
        return $"{string.Join(", ", parts.OfType<string>())} - ColorPipe";
    }
}
