namespace ColorPipe.Media;

/// <summary>One window of one layer of an OpenEXR file as a frame, decoded a few rows at a time.</summary>
internal sealed class ExrPictureReader(ExrReader codec, ExrBox window, PictureInfo info) : PictureReader(info)
{
    public const string Kind = "OpenEXR";

    /// <summary>More would bury the rest of a description.</summary>
    private const int MostListed = 64;

    /// <summary>The digits and the drop-frame flag of a timecode.</summary>
    private const uint TimeBits = 0x3F7F7F7F;

    public ExrReader Codec => codec;

    public static ExrPictureReader Open(PictureFile file, string? layerName)
    {
        var exr = ExrFile.Read(file);
        var codec = ExrReader.Open(exr, ExrLayer.Choose(exr, layerName, MediaSettings.Layer));
        return new(codec, codec.Layer.Part.DisplayWindow, Describe(codec));
    }

    /// <summary>The first colour layer of an OpenEXR file that has several and no main one; null for any other file.</summary>
    public static string? FirstOfEqualLayers(string path)
    {
        if (!PictureFormat.IsPlainFile(path))
            return null;
        try
        {
            using var file = PictureFile.Open(path);
            var layers = ExrLayer.All(ExrFile.Read(file)).OrderBy(layer => layer.Kind == ExrColour.Single).ToList();
            return layers is [var first, _, ..] && !layers.Exists(layer => layer is { Prefix: "", Kind: not ExrColour.Single })
                ? first.Name
                : null;
        }
        catch (ColorPipeException)
        {
            return null;
        }
    }

    /// <summary>The same layer with its overscan, and without its margins. This reader stays the file's owner.</summary>
    public ExrPictureReader OverDataWindow()
    {
        var data = codec.Layer.Part.DataWindow;
        return new(codec, data, new(Kind, data.Width, data.Height, codec.Format) { Alpha = AlphaKind.Premultiplied });
    }

    public override void Read(int top, FrameView rows) => codec.Read(window.X, window.Y + top, rows);

    public override void Dispose()
    {
        codec.Dispose();
        codec.Exr.File.Dispose();
    }

    private static PictureInfo Describe(ExrReader codec)
    {
        var layer = codec.Layer;
        var part = layer.Part;
        var display = part.DisplayWindow;
        var reel = part.Text("reelName") is { Length: > 0 } name && !name.Any(char.IsControl) ? name : null;
        var isGrey = layer.Kind is ExrColour.Luminance or ExrColour.Single;
        var layers = ExrLayer.All(codec.Exr);
        return new(Kind, display.Width, display.Height, codec.Format)
        {
            Channels = codec.Format.HasAlpha ? PictureChannels.Rgba : isGrey ? PictureChannels.Luma : PictureChannels.Rgb,
            Alpha = AlphaKind.Premultiplied,
            FrameRate = RateOf(part) is >= 1 and <= 1000 and var rate ? rate : null,
            Timecode = part.TimeCode is { } word ? Timecode.FromBcd(word & TimeBits, null) : null,
            PixelAspect = Ratio.Aspect(part.PixelAspectRatio),
            Reel = reel,
            Chromaticities = part.Chromaticities,
            Notes = layer.Note is { } note ? [note] : [],
            Metadata = HeaderFields.Metadata(
                ("Compression", part.Coding.Name()),
                ("Storage", !part.IsTiled ? null : part.HasLevels ? "tiles, of which the largest level is read" : "tiles"),
                ("Display window", display is { X: 0, Y: 0 } ? null : Spell(display)),
                ("Data window", part.DataWindow == display ? null : Spell(part.DataWindow)),
                ("Parts", codec.Exr.Parts.Count > 1 ? List(codec.Exr.Parts.Select(other => other.Name ?? "")) : null),
                ("Layers", layers.Count > 1 ? List(layers.Select(other => other.Name == "" ? "(main)" : other.Name)) : null),
                ("Layer read", layer.Name),
                ("Stored channels", List(part.Channels.Select(Spell))),
                ("Pixel aspect", part.PixelAspectRatio is { } aspect and not 1 ? Spell(aspect) : null),
                ("Reel", reel),
                ("Chromaticities", part.Chromaticities is { } xy ? SpellChromaticities(xy) : null),
                ("Attributes", List(part.Attributes.Where(a => !a.IsStructural).Select(a => ExrAttribute.Readable(a.Name))))),
        };
    }

    /// <summary>OpenImageIO sometimes writes the attribute under its own name, with a capital.</summary>
    private static double? RateOf(ExrPart part) => part.FramesPerSecond
        ?? (part.Find("FramesPerSecond", "rational", 8) is { } ratio ? (double)ratio.Integer(0) / (uint)ratio.Integer(1) : null);

    private static string Spell(ExrBox box) => FormattableString.Invariant($"{box.Width} × {box.Height} at {box.X}, {box.Y}");

    private static string Spell(float number) => number.ToString("0.#####", CultureInfo.InvariantCulture);

    private static string Spell(ExrChannel channel) =>
        $"{ExrAttribute.Readable(channel.Name)} ({channel.Sample.ToString().ToLowerInvariant()})";

    private static string SpellChromaticities(float[] xy) =>
        string.Join(", ", xy.Chunk(2).Select((pair, i) => $"{"RGBW"[i]} {Spell(pair[0])} {Spell(pair[1])}"));

    private static string List(IEnumerable<string> names)
    {
        var all = names.ToList();
        var more = all.Count > MostListed ? $" and {all.Count - MostListed} more" : "";
        return string.Concat(string.Join(", ", all.Take(MostListed)).Select(c => char.IsControl(c) ? ' ' : c)) + more;
    }
}
