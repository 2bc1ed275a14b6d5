namespace ColorPipe.Media;

/// <summary>A kind of picture file. Files are read by their content and written by their extension.</summary>
internal abstract class PictureFormat
{
    public const string Kinds = "DPX, Cineon, TIFF, PNG, JPEG, JPEG 2000 or OpenEXR";

    private static readonly PictureFormat[] All =
    [
        new DpxFormat(), new CineonFormat(), new TiffFormat(), new PngFormat(), new ExrFormat(), new JpegFormat(),
        new Jpeg2000Format(),
    ];

    public abstract string Name { get; }

    public abstract string[] Extensions { get; }

    /// <summary>The samples that can be written, coarsest first; none for a format that is only read.</summary>
    public abstract SampleType[] Depths { get; }

    public static PictureFormat? OfExtension(string path)
    {
        var extension = Path.GetExtension(path).ToLowerInvariant();
        return Array.Find(All, format => Array.IndexOf(format.Extensions, extension) >= 0);
    }

    public static bool HasContent(string path)
    {
        using var file = PictureFile.Open(path);
        return OfContent(file) is not null;
    }

    public static bool Recognises(string path) => OfExtension(path) is not null || (IsPlainFile(path) && HasContent(path));

    /// <summary>False for a pipe, from which a look at the content would take bytes: a pipe's length is 0.</summary>
    public static bool IsPlainFile(string path) =>
        File.Exists(path) && new FileInfo(OutputFile.Resolve(path)) is { Exists: true, Length: > 0 };

    public static PictureReader Open(string path, string? layer = null) => Open(PictureFile.Open(path), layer);

    /// <summary>Reads the header. The reader owns the file. Formats that have no layers ignore the name of one.</summary>
    public static PictureReader Open(PictureFile file, string? layer = null)
    {
        try
        {
            return OfContent(file)?.OpenReader(file, layer) ?? throw file.Fault(file.Length == 0
                ? "the file is empty; copy or export it again."
                : MovieSource.HasMovieExtension(file.Path) ? "a movie cannot stand for a picture; name one movie alone."
                : $"this is not a {Kinds} picture; convert it to one of those.");
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    /// <summary>The format that the extension names, having checked that it can do what the options ask.</summary>
    public static PictureFormat ForWriting(string path, PictureSaveOptions options)
    {
        if (OfExtension(path) is not { Depths.Length: > 0 } format)
        {
            throw new ColorPipeException(
                path, null, "pictures cannot be written with this extension; use .dpx, .tif, .png or .exr.");
        }

        if (options.Depth is { } depth && Array.IndexOf(format.Depths, depth) < 0)
        {
            var depths = string.Join(", ", format.Depths.Select(Spell));
            throw new ColorPipeException(
                path, null, $"{format.Name} is not written at depth {Spell(depth)}; choose from {depths}.");
        }

        if (options.ExrCompression is not null && format is not ExrFormat)
        {
            throw new ColorPipeException(
                path, null, $"compression is set for OpenEXR, not {format.Name}; leave it out or write .exr.");
        }

        return format.Objection(options) is { } cause ? throw new ColorPipeException(path, null, cause) : format;
    }

    public virtual void Write(Stream stream, Strips strips, PictureSaveOptions options) => throw new NotSupportedException();

    /// <summary>
    /// The depth that was asked for, or else the coarsest that loses nothing of the source, or else the finest.
    /// </summary>
    public virtual SampleType DepthFor(PictureInfo source, PictureSaveOptions options) =>
        options.Depth ?? Depths[Array.FindIndex(Depths, depth => depth.Bits() >= source.Depth || depth == Depths[^1])];

    protected static bool WantsAlpha(PictureInfo source, PictureSaveOptions options) =>
        options.Channels is { } channels ? channels == PictureChannels.Rgba : source.Format.HasAlpha;

    protected virtual string? Objection(PictureSaveOptions options) =>
        options is { Channels: not PictureChannels.Luma, DpxCore: false, DpxPacking: null, DpxByteOrder: null }
            ? null
            : $"luma, packing, byte order and the core layout are for DPX, not {Name}; leave them out or write .dpx.";

    protected abstract bool HasSignature(ReadOnlySpan<byte> start);

    protected abstract PictureReader OpenReader(PictureFile file, string? layer);

    private static PictureFormat? OfContent(PictureFile file)
    {
        var start = file.Signature();
        return Array.Find(All, format => format.HasSignature(start));
    }

    private static string Spell(SampleType depth) =>
        depth switch { SampleType.HalfFloat => "half", SampleType.SingleFloat => "float", _ => $"{depth.Bits()}" };
}
