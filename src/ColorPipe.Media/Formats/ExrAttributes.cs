namespace ColorPipe.Media;

/// <summary>The attributes of a new OpenEXR file: what its source says, as far as the LUT leaves that true.</summary>
internal static class ExrAttributes
{
    private const string Chromaticities = "chromaticities";
    private const string Dropped = "The LUT mixes the channels, so the source's chromaticities are dropped.";

    /// <summary>A timecode's tens of frames have two bits.</summary>
    private const int FastestTimecode = 40;

    public static bool MarksAcesContainer(ExrAttribute attribute) =>
        attribute is { Name: "acesImageContainerFlag", Value: [1, 0, 0, 0] };

    /// <summary>For a source of another format.</summary>
    public static List<ExrAttribute> Describing(Strips strips)
    {
        var source = strips.Info;
        List<ExrAttribute> attributes = [];
        if (source.FrameRate is { } rate && Ratio.OfRate(rate) is var (frames, seconds))
            attributes.Add(ExrAttribute.OfIntegers("framesPerSecond", "rational", frames, seconds));
        if (source.Timecode is not null && source.FrameRate > FastestTimecode)
            strips.Note($"OpenEXR's timecode counts at most {FastestTimecode} frames a second, so the source's is left out.");
        else if (source.Timecode is { } timecode)
            attributes.Add(ExrAttribute.OfIntegers("timeCode", "timecode", (int)Timecode.ToBcd(timecode, null), 0));
        if (source.PixelAspect is { } aspect)
            attributes.Add(ExrAttribute.OfFloats("pixelAspectRatio", "float", (float)aspect));
        if (source.Reel is { } reel)
            attributes.Add(ExrAttribute.OfText("reelName", reel));
        if (source.Chromaticities is not null && !strips.Effect.KeepsPrimaries())
            strips.Note(Dropped);
        else if (source.Chromaticities is { } xy)
            attributes.Add(ExrAttribute.OfFloats(Chromaticities, Chromaticities, xy));
        return attributes;
    }

    /// <param name="source">An OpenEXR source.</param>
    /// <param name="strips">Its way through the LUT.</param>
    /// <param name="mayBeAces">False where the new file's storage is not that of an ACES container.</param>
    public static List<ExrAttribute> StillTrue(ExrReader source, Strips strips, bool mayBeAces)
    {
        var effect = strips.Effect;
        var hasOtherParts = source.Exr.Parts.Count > 1;
        bool IsTrue(ExrAttribute attribute) => attribute.Name switch
        {
            // Readers refuse a file whose parts disagree on these.
            Chromaticities => effect.KeepsPrimaries() || hasOtherParts,
            "adoptedNeutral" => effect.KeepsPrimaries(),
            "acesImageContainerFlag" => effect.KeepsTransfer() && mayBeAces,
            "whiteLuminance" or "colorInteropID" or "oiio:ColorSpace" or "renderingTransform" or "lookModTransform" =>
                effect.KeepsTransfer(),
            "preview" => effect == LutEffect.None,
            _ => true,
        };

        var part = source.Layer.Part;
        if (part.Chromaticities is not null && !effect.KeepsPrimaries())
        {
            strips.Note(hasOtherParts
                ? "The LUT mixes the channels, but all parts share the chromaticities, which now hold only for the others."
                : Dropped);
        }

        var untrue = part.Attributes.Where(attribute => !IsTrue(attribute) && attribute.Name != Chromaticities)
            .Select(attribute => attribute.Name).ToList();
        if (untrue.Count > 0)
            strips.Note($"Attributes that would be untrue of the output are dropped: {string.Join(", ", untrue)}.");
        return [.. part.Attributes.Where(IsTrue)];
    }
}
