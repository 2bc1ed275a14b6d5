namespace ColorPipe;

/// <summary>Chooses the format of a LUT file: by content and then by name for reading, by name for writing.</summary>
internal static class LutFiles
{
    /// <summary>Room for a 256³ table with nine decimals.</summary>
    public const int MaxBytes = 1 << 30;

    private const int StartBytes = 1 << 18;

    private static readonly LutFormat[] Formats =
    [
        new HaldFormat(), new IccLinkFormat(), new CspFormat(), new Spi3DFormat(), new Spi1DFormat(), new ClfFormat(),
        new CubeFormat(), new ThreeDlFormat(), new SpiMatrixFormat(),
        new ShaderFormat(ShaderLanguage.Hlsl, ".hlsl"), new ShaderFormat(ShaderLanguage.Glsl, ".glsl"),
    ];

    public static bool IsLut(string path)
    {
        using var stream = InputFile.Open(path);

        // What is read from a pipe would be lost to the reader that follows.
        var start = new byte[stream.CanSeek ? Math.Min(stream.Length, StartBytes) : 0];
        stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        var source = new LutSource(start, path, new());
        return (ByContent(source) ?? ByName(path))?.IsLut(source) ?? false;
    }

    public static Lut Read(byte[] bytes, string path, LutReadOptions options)
    {
        if (options.Bits is < 8 or > 16)
            throw new ArgumentOutOfRangeException(nameof(options), options.Bits, "Bits runs from 8 to 16.");
        var source = new LutSource(bytes, path, options);
        var format = ByContent(source) ?? ByName(path) ?? throw source.Fault(
            null, "this is no LUT that ColorPipe reads; use .cube, .3dl, .spi1d, .spi3d, .spimtx, .csp, .clf or a Hald image.");
        return format.Read(source);
    }

    public static LutSaveReport Write(Lut lut, string path, LutSaveOptions options)
    {
        var format = ByName(path) ?? throw new ColorPipeException(path, null,
            "the extension names no LUT format; use .cube, .3dl, .spi1d, .spi3d, .csp, .clf, .png, .icc, .hlsl or .glsl.");
        var baker = new Baker(lut, path, options);
        if (options.Dialect != LutDialect.Portable && !format.Dialects.Contains(options.Dialect))
            throw baker.Refusal($"{format.Name} has no {options.Dialect} dialect; leave out {Settings.Dialect}.");
        if (!format.KeepsRecipe && lut.Recipe is { IsDefault: false })
            baker.Note("This format has no place for the look's recipe; keep a .cube as well, to verify the look with.");
        LutSaveReport? report = null;
        OutputFile.Write(path, stream => report = baker.Report(format.Name, format.Write(baker, stream)));
        return report!;
    }

    /// <summary>The extensions of the formats that can hold a 3D table.</summary>
    public static IEnumerable<string> Extensions3D =>
        Formats.Where(format => format is not (Spi1DFormat or SpiMatrixFormat)).SelectMany(format => format.Extensions)
            .Order(StringComparer.Ordinal);

    private static LutFormat? ByContent(LutSource start) => Array.Find(Formats, format => format.Recognises(start));

    private static LutFormat? ByName(string path) =>
        Array.Find(Formats, format => format.Extensions.Contains(Path.GetExtension(path).ToLowerInvariant()));
}
