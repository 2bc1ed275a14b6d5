using ColorPipe.Media;

namespace ColorPipe.Cli;

internal static class PictureFacts
{
    public static Facts Of(string path, string? layer = null)
    {
        var facts = new Facts();
        var picture = PictureInfo.ReadLayer(path, layer);
        var kind = picture.Kind == "movie" ? "movie" : picture.FrameCount > 1 ? "sequence" : "picture";
        facts.Add("kind", "Kind", kind);
        facts.Add("format", picture.Kind, "Format", kind == "movie" ? null : picture.Kind);
        facts.Fields["width"] = picture.Width;
        facts.Add("height", picture.Height, "Size", $"{picture.Width}×{picture.Height}");
        var isFloat = picture.Format.Sample is SampleType.HalfFloat or SampleType.SingleFloat;
        facts.Fields["bits"] = picture.Depth;
        facts.Fields["isFloat"] = isFloat;
        var channels = picture.Channels == PictureChannels.Luma ? "luma" : picture.Channels.ToString().ToUpperInvariant();
        facts.Add("channels", picture.Channels, "Samples", $"{picture.Depth}-bit {(isFloat ? "float " : "")}{channels}");
        facts.Add("legalRange", picture.LegalRange, "Range", picture.LegalRange ? "legal (video)" : "full");
        facts.Fields["firstFrame"] = picture.Frames?.First;
        facts.Fields["lastFrame"] = picture.Frames?.Last;
        var numbers = picture.Frames is { } frames ? $", numbered {frames}" : "";
        facts.Add("frames", picture.FrameCount, "Frames", kind == "picture" ? null : $"{picture.FrameCount}{numbers}");
        facts.Add("gaps", picture.Gaps, "Missing", picture.Gaps.Count == 0 ? null : string.Join(", ", picture.Gaps));
        facts.Add(
            "frameRate", picture.FrameRate, "Frame rate", picture.FrameRate?.ToString("0.###", CultureInfo.InvariantCulture));
        facts.Add("timecode", "Timecode", picture.Timecode);
        facts.Fields["metadata"] = picture.Metadata.DistinctBy(item => item.Key).ToDictionary();
        facts.Rows.AddRange(picture.Metadata.Select(item => (item.Key, item.Value)));
        facts.Notes.AddRange(picture.Notes);
        facts.Fields["asHaldClut"] = null;
        if (kind == "picture" && File.Exists(path) && Lut.IsLutFile(path))
            AddHald(path, facts);
        return facts;
    }

    // Nothing but its size marks a picture as a Hald CLUT, so both readings are shown.
    private static void AddHald(string path, Facts facts)
    {
        try
        {
            var lut = Lut.Load(path);
            facts.Add("asHaldClut", LutFacts.Of(lut).Fields, "As a Hald CLUT", LutText.Rows(lut.Describe()).Single().Text);
            facts.Row("", lut.LegalRangeInput ? "legal (video) input" : null);
            facts.Row("", lut.LegalRangeOutput ? "legal (video) output" : null);
        }
        catch (ColorPipeException error)
        {
            facts.Row("As a Hald CLUT", $"refused ({error.Message})");
        }
    }
}
