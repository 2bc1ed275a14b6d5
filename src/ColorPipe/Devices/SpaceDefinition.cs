using static System.FormattableString;

namespace ColorPipe;

/// <summary>The kind of curve that a standard space has.</summary>
internal enum SpaceCurve
{
    Power,
    Srgb,
    Dcdm,
    Pq,
    Hlg,
}

/// <summary>The figures of a standard space, with any changes that its name asks for.</summary>
/// <param name="Name">As it was asked for.</param>
/// <param name="Primaries">With the white. DCDM uses only that.</param>
/// <param name="Curve">From signal to light.</param>
/// <param name="Luminance">Of its white, in cd/m²: diffuse white, where there is headroom above it.</param>
internal sealed record SpaceDefinition(string Name, Primaries Primaries, SpaceCurve Curve, double Luminance)
{
    // ITU-R BT.2408: diffuse white in PQ, and in HLG on its reference display.
    private const double HdrWhite = 203, HlgPeak = 1000, HlgGamma = 1.2;

    // As a share of white.
    private const double BrightestBlack = 0.1;

    private static readonly Chromaticity D60 = new(0.32168, 0.33767);
    private static readonly Primaries P3D65 = Primaries.P3Dci with { White = Chromaticity.D65 };

    public static IReadOnlyList<SpaceDefinition> All { get; } =
    [
        new("p3-dci", Primaries.P3Dci, SpaceCurve.Power, 48) { Gamma = 2.6 },
        new("p3-d65", P3D65, SpaceCurve.Power, 48) { Gamma = 2.6 },
        new("p3-d60", Primaries.P3Dci with { White = D60 }, SpaceCurve.Power, 48) { Gamma = 2.6 },
        new("dcdm", Primaries.P3Dci, SpaceCurve.Dcdm, 48),
        new("rec709", Primaries.Rec709, SpaceCurve.Power, 100) { Gamma = 2.4 },
        new("srgb", Primaries.Rec709, SpaceCurve.Srgb, 80),
        new("rec2020", Primaries.Rec2020, SpaceCurve.Power, 100) { Gamma = 2.4 },
        new("rec2100-pq", Primaries.Rec2020, SpaceCurve.Pq, HdrWhite) { Peak = 10_000 },
        new("p3-d65-pq", P3D65, SpaceCurve.Pq, HdrWhite) { Peak = 10_000 },
        new("rec2100-hlg", Primaries.Rec2020, SpaceCurve.Hlg, HdrWhite) { Peak = HlgPeak, Gamma = HlgGamma },
    ];

    /// <summary>The power of the curve, or for HLG that of scene luminance in its OOTF.</summary>
    public double Gamma { get; private init; }

    /// <summary>The most light, in cd/m², where there is headroom above white.</summary>
    public double? Peak { get; private init; }

    /// <summary>In cd/m².</summary>
    public double Black { get; private init; }

    /// <summary>True while black waits to be taken from a screen.</summary>
    public bool IsBlackAuto { get; init; }

    /// <summary>The same for the peak.</summary>
    public bool IsPeakAuto { get; init; }

    public bool IsAuto => IsBlackAuto || IsPeakAuto;

    /// <summary>What was taken from a screen, in words.</summary>
    private string[] Taken { get; init; } = [];

    /// <summary>The space under a longer name, with the changes that it lists.</summary>
    public SpaceDefinition With(string name, DeviceChanges changes)
    {
        changes.Allow(Curve switch
        {
            SpaceCurve.Dcdm => ["luminance"],
            SpaceCurve.Pq or SpaceCurve.Hlg => ["white", "luminance", "primaries", "black", "peak"],
            _ => ["gamma", "white", "luminance", "primaries", "black"],
        });
        var space = this with { Name = name, Primaries = ChangedPrimaries(changes) };
        if (changes.Number("gamma", 1, 4) is { } gamma)
            space = space with { Curve = SpaceCurve.Power, Gamma = gamma };
        if (!changes.IsAuto("peak") && changes.Luminance("peak") is { } peak)
            space = space.Peaking(peak);
        space = space with { Luminance = changes.Luminance("luminance") ?? space.Luminance };
        if (space.Luminance > space.Peak)
            throw changes.Fault("luminance= is diffuse white, and is above the peak; lower it, or raise peak=.");
        var black =
            changes.IsAuto("black") ? null : changes.Number("black", 0, BrightestBlack * space.Luminance, "auto, or cd/m²");
        return space with { Black = black ?? 0, IsBlackAuto = changes.IsAuto("black"), IsPeakAuto = changes.IsAuto("peak") };
    }

    /// <summary>The space with what was left to a screen filled in. Both figures are in the space's own cd/m².</summary>
    public SpaceDefinition On(double black, double peak)
    {
        var space = IsPeakAuto ? Peaking(Math.Clamp(peak, DeviceChanges.LeastLuminance, DeviceChanges.MostLuminance)) : this;
        var level = IsBlackAuto ? Math.Clamp(black, 0, BrightestBlack * space.Luminance) : Black;
        List<string> taken = [];
        if (IsBlackAuto)
            taken.Add(Invariant($"black=auto is {level:0.####} cd/m², under a white of {space.Luminance:0.#}."));
        if (IsPeakAuto)
            taken.Add(Invariant($"peak=auto is {space.Peak:0.#} cd/m²."));
        return space with
        {
            Black = level,
            IsBlackAuto = false,
            IsPeakAuto = false,
            Taken = [.. taken],
        };
    }

    public ColourDevice ToDevice()
    {
        string[] notes = IsAuto ? [$"{Name} has no screen to take 'auto' from here, so it keeps the standard's figure."] : Taken;
        var space = new StandardSpace(this) { Notes = notes };
        return Black > 0 ? new LiftedSpace(space) { Notes = notes } : space;
    }

    /// <summary>PQ clips at its peak. HLG spreads over it, with the system gamma of ITU-R BT.2100 and BT.2390.</summary>
    private SpaceDefinition Peaking(double peak)
    {
        if (Curve == SpaceCurve.Pq)
            return this with { Peak = peak, Luminance = Math.Min(Luminance, peak) };
        var gamma = peak is >= 400 and <= 2000
            ? HlgGamma + 0.42 * Math.Log10(peak / HlgPeak)
            : HlgGamma * Math.Pow(1.111, Math.Log2(peak / HlgPeak));
        return this with { Peak = peak, Gamma = gamma, Luminance = peak * Math.Pow(HdrWhite / HlgPeak, gamma / HlgGamma) };
    }

    private Primaries ChangedPrimaries(DeviceChanges changes)
    {
        // Printed to three decimals, a colour on the spectral locus can pass it by this much.
        const double Rounding = 1e-3;
        Chromaticity[]? Points(string key, int count) =>
            changes.Numbers(key) is var numbers && numbers.Length == 2 * count
                && numbers.Chunk(2).All(xy => xy[0] >= 0 && xy[1] > 0 && xy[0] + xy[1] <= 1 + Rounding)
                ? [.. numbers.Chunk(2).Select(xy => new Chromaticity(xy[0], xy[1]))]
                : null;
        var white = changes["white"]?.ToLowerInvariant() switch
        {
            null => Primaries.White,
            "d65" => Chromaticity.D65,
            "d60" => D60,
            "d50" => Chromaticity.D50,
            "dci" => Chromaticity.Dci,
            _ => Points("white", 1)?[0] ?? throw changes.Fault("white", "x,y such as 0.3127,0.329, or d65, d60, d50 or dci"),
        };
        var primaries = changes["primaries"]?.ToLowerInvariant() switch
        {
            null => Primaries,
            "p3" => Primaries.P3Dci,
            var name when All.FirstOrDefault(space => space.Name == name && space.Curve != SpaceCurve.Dcdm) is { } named =>
                named.Primaries,
            _ => Points("primaries", 3) is [var red, var green, var blue]
                ? new(red, green, blue, white)
                : throw changes.Fault("primaries", "the x,y of red, green and blue as six numbers, or rec709, p3 or rec2020"),
        } with
        { White = white };
        return primaries.ToXyz().Row1 is { Min: > Rounding, Max: < 1 }
            ? primaries
            : throw changes.Fault("the white does not lie inside the triangle of the primaries; correct white= or primaries=.");
    }
}
