namespace ColorPipe;

/// <summary>Chooses the format of a LUT file: by content and then by name for reading, by name for writing.</summary>
internal static class LutFiles
{
    /// <summary>Room for a 256³ table with nine decimals.</summary>
    public const int MaxBytes = 1 << 30;

    /// <summary>As much of a file as it takes to tell its kind.</summary>
    public const int StartBytes = 1 << 18;

    // A format comes before any whose test it would also pass.
    private static readonly LutFormat[] Formats =
    [
        new HaldFormat(), new IccLinkFormat(), new MadVrFormat(), new CspFormat(), new Spi3DFormat(), new HoudiniFormat(),
        new Spi1DFormat(), new CdlFormat(), new ClfFormat(isCtf: false), new ClfFormat(isCtf: true), new CalFormat(),
        new VltFormat(), new CubeFormat(), new TruelightFormat(), new PandoraFormat(), new DiscreetFormat(),
        new EeColorFormat(), new ThreeDlFormat(), new EdlFormat(), new SpiMatrixFormat(), new OcioConfigFormat(),
        new ShaderFormat(ShaderLanguage.Hlsl, ".hlsl"), new ShaderFormat(ShaderLanguage.Glsl, ".glsl"),
    ];

    /// <summary>The extensions of the formats that can hold a 3D table.</summary>
    public static IEnumerable<string> Extensions3D => Extensions(format => format.HoldsCube);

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
        return (ByContent(source) ?? ByName(path) ?? throw Unknown(source)).Read(source);
    }

    public static ColorPipeException Unknown(LutSource source) => source.Fault(
        null, "this is no LUT that ColorPipe reads; export it as .cube, .3dl, .clf, .ctf, .csp, .spi3d or an ASC CDL.");

    public static LutSaveReport Write(Lut lut, string path, LutSaveOptions options)
    {
        var (format, baker) = Prepare(lut, path, options);
        LutSaveReport? report = null;
        OutputFile.Write(path, stream => report = baker.Report(format.Name, format.Write(baker, stream)));
        return report!;
    }

    /// <summary>The format that a name asks for, and a baker for it, once the options are known to suit.</summary>
    public static (LutFormat Format, Baker Baker) Prepare(Lut lut, string path, LutSaveOptions options)
    {
        var format = ByName(path) ?? throw new ColorPipeException(path, null,
            $"the extension names no LUT format; use one of {string.Join(", ", Extensions(format => format.IsWritten))}.");
        var baker = new Baker(lut, path, options);
        if (options.Dialect != LutDialect.Portable && !format.Dialects.Contains(options.Dialect))
            throw baker.Refusal($"{format.Name} has no {options.Dialect} dialect; leave out {Settings.Dialect}.");
        if (!format.KeepsRecipe && lut.Recipe is { IsDefault: false })
            baker.Note("This format has no place for the look's recipe; keep a .cube as well, to verify the look with.");
        return (format, baker);
    }

    public static string ExtensionOf(string path) => Path.GetExtension(path).ToLowerInvariant();

    private static IEnumerable<string> Extensions(Func<LutFormat, bool> isWanted) =>
        Formats.Where(isWanted).SelectMany(format => format.Extensions).Order(StringComparer.Ordinal);

    private static LutFormat? ByContent(LutSource start) => Array.Find(Formats, format => format.Recognises(start));

    private static LutFormat? ByName(string path) => Array.Find(Formats, format => format.Extensions.Contains(ExtensionOf(path)));
}
