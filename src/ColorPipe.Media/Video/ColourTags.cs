namespace ColorPipe.Media;

/// <summary>A movie's colour tags as the code points of ITU-T H.273. Each is null where the movie does not say.</summary>
internal sealed record ColourTags(int? Primaries, int? Transfer, int? Matrix, VideoRange? Range)
{
    private const int Unspecified = 2;

    /// <summary>ffprobe's names, each at its code point.</summary>
    private static readonly string[] PrimariesNames =
    [
        "", "bt709", "", "", "bt470m", "bt470bg", "smpte170m", "smpte240m", "film", "bt2020", "smpte428", "smpte431", "smpte432",
    ];

    private static readonly string[] TransferNames =
    [
        "", "bt709", "", "", "bt470m", "bt470bg", "smpte170m", "smpte240m", "linear", "log100", "log316", "iec61966-2-4",
        "bt1361e", "iec61966-2-1", "bt2020-10", "bt2020-12", "smpte2084", "smpte428", "arib-std-b67",
    ];

    /// <summary>Code 0 means RGB, but ProRes writes it for unknown; Y′CbCr that is so tagged names no matrix.</summary>
    private static readonly string[] MatrixNames =
    [
        "", "bt709", "", "", "fcc", "bt470bg", "smpte170m", "smpte240m", "ycgco", "bt2020nc", "bt2020c", "smpte2085",
        "chroma-derived-nc", "chroma-derived-c", "ictcp", "ipt-c2", "ycgco-re", "ycgco-ro",
    ];

    /// <summary>The x and y of red, green, blue and white, from table 2 of H.273.</summary>
    private static readonly (VideoPrimaries Name, int Code, float[] Chromaticities)[] Gamuts =
    [
        (VideoPrimaries.Bt709, 1, [0.64f, 0.33f, 0.3f, 0.6f, 0.15f, 0.06f, 0.3127f, 0.329f]),
        (VideoPrimaries.Bt601Pal, 5, [0.64f, 0.33f, 0.29f, 0.6f, 0.15f, 0.06f, 0.3127f, 0.329f]),
        (VideoPrimaries.Bt601Ntsc, 6, [0.63f, 0.34f, 0.31f, 0.595f, 0.155f, 0.07f, 0.3127f, 0.329f]),
        (VideoPrimaries.Bt2020, 9, [0.708f, 0.292f, 0.17f, 0.797f, 0.131f, 0.046f, 0.3127f, 0.329f]),
        (VideoPrimaries.Xyz, 10, [1, 0, 0, 1, 0, 0, 1 / 3f, 1 / 3f]),
        (VideoPrimaries.P3Dci, 11, [0.68f, 0.32f, 0.265f, 0.69f, 0.15f, 0.06f, 0.314f, 0.351f]),
        (VideoPrimaries.P3D65, 12, [0.68f, 0.32f, 0.265f, 0.69f, 0.15f, 0.06f, 0.3127f, 0.329f]),
    ];

    public string? PrimariesName => Primaries is { } code ? PrimariesNames[code] : null;

    public string? TransferName => Transfer is { } code ? TransferNames[code] : null;

    public string? MatrixName => Matrix is { } code ? MatrixNames[code] : null;

    public float[]? Chromaticities => Array.Find(Gamuts, gamut => gamut.Code == Primaries).Chromaticities;

    public static ColourTags OfCodes(int primaries, int transfer, int matrix, VideoRange? range) =>
        new(Known(PrimariesNames, primaries), Known(TransferNames, transfer), Known(MatrixNames, matrix), range);

    public static ColourTags OfStream(MovieProbe probe) => OfCodes(
        Array.IndexOf(PrimariesNames, probe["color_primaries"]),
        Array.IndexOf(TransferNames, probe["color_transfer"]),
        Array.IndexOf(MatrixNames, probe["color_space"]),
        probe["color_range"] switch { "pc" => VideoRange.Full, "tv" => VideoRange.Legal, _ => null });

    public static int CodeOf(VideoPrimaries primaries) => Gamuts.Single(gamut => gamut.Name == primaries).Code;

    public static int CodeOf(VideoTransfer transfer) => transfer switch
    {
        VideoTransfer.Bt709 => 1,
        VideoTransfer.Gamma22 => 4,
        VideoTransfer.Linear => 8,
        VideoTransfer.Srgb => 13,
        VideoTransfer.Pq => 16,
        VideoTransfer.Dcdm => 17,
        VideoTransfer.Hlg => 18,
        _ => throw new ArgumentOutOfRangeException(nameof(transfer)),
    };

    /// <summary>The code of the primaries that these are, to the three decimals that the standards print.</summary>
    public static int? CodeOf(float[] chromaticities) => Gamuts
        .Where(gamut => gamut.Chromaticities.Zip(chromaticities).All(pair => Math.Abs(pair.First - pair.Second) < 0.0005))
        .Select(gamut => (int?)gamut.Code).FirstOrDefault();

    /// <summary>A tag as ffmpeg's options take it.</summary>
    public static string Argument(int? code) => $"{code ?? Unspecified}";

    /// <summary>These tags, with whatever they lack taken from others.</summary>
    public ColourTags Or(ColourTags? other) => new(
        Primaries ?? other?.Primaries, Transfer ?? other?.Transfer, Matrix ?? other?.Matrix, Range ?? other?.Range);

    private static int? Known(string[] names, int code) => names.ElementAtOrDefault(code) is { Length: > 0 } ? code : null;
}
