namespace ColorPipe;

/// <summary>The errors of one kind of colour.</summary>
public sealed record ErrorGroup
{
    private ErrorGroup(string name, PatchError[] patches, bool isRelative, bool isHdr)
    {
        ErrorSummary Of(Func<PatchError, double> error) => ErrorSummary.Of(patches.Select(error));
        var parts = Array.ConvertAll(patches, patch => patch.Parts);
        Name = name;
        DeltaE00 = Of(patch => patch.DeltaE);
        DeltaE76 = Of(patch => DeltaE.Cie76(patch.ExpectedLab, patch.ReadLab));
        DeltaE94 = Of(patch => DeltaE.Cie94(patch.ExpectedLab, patch.ReadLab));
        DeltaEItp = isRelative ? ErrorSummary.Of([]) : Of(patch => patch.DeltaEItp);
        Lightness = ErrorSummary.Of(parts.Select(part => Math.Abs(part.Lightness)));
        Chroma = ErrorSummary.Of(parts.Select(part => Math.Abs(part.Chroma)));
        Hue = ErrorSummary.Of(parts.Select(part => Math.Abs(part.Hue)));
        Worst = [.. patches.OrderByDescending(patch => isHdr ? patch.DeltaEItp : patch.DeltaE).Take(5)];
    }

    /// <summary>
    /// <c>all</c>, <c>greys</c>, <c>skin</c>, <c>sky</c>, <c>night</c>, <c>in-gamut</c> or <c>out-of-gamut</c>.
    /// </summary>
    public string Name { get; }

    /// <summary>CIEDE2000.</summary>
    public ErrorSummary DeltaE00 { get; }

    /// <summary>CIE 1976.</summary>
    public ErrorSummary DeltaE76 { get; }

    /// <summary>CIE 1994.</summary>
    public ErrorSummary DeltaE94 { get; }

    /// <summary>ΔE ITP. It needs cd/m², so it is empty for relative readings.</summary>
    public ErrorSummary DeltaEItp { get; }

    /// <summary>The size of ΔE00's lightness term.</summary>
    public ErrorSummary Lightness { get; }

    /// <summary>The size of its chroma term.</summary>
    public ErrorSummary Chroma { get; }

    /// <summary>The size of its hue term.</summary>
    public ErrorSummary Hue { get; }

    /// <summary>Up to five patches, the largest ΔE00 first; or for HDR, the largest ΔE ITP.</summary>
    public IReadOnlyList<PatchError> Worst { get; }

    /// <summary>Sorts by the expected colour, so that any chart serves. A colour may be in several groups.</summary>
    internal static ErrorGroup[] Sort(PatchError[] patches, bool isRelative, bool isHdr, bool knowsGamut)
    {
        var colours = Array.ConvertAll(patches, patch => patch.ExpectedLab.ToLch());
        ErrorGroup Group(string name, Func<PatchError, Lch, bool> holds) =>
            new(name, [.. patches.Where((patch, i) => holds(patch, colours[i]))], isRelative, isHdr);
        ErrorGroup[] groups =
        [
            Group("all", (_, _) => true),
            Group("greys", (patch, colour) => patch.Patch.Rgb.Min == patch.Patch.Rgb.Max || colour.C < 2),
            Group("skin", (_, colour) => colour is { L: >= 30 and <= 85, C: >= 10 and <= 40, H: >= 30 and <= 75 }),
            Group("sky", (_, colour) => colour is { L: >= 40 and <= 85, C: >= 12 and <= 45, H: >= 230 and <= 285 }),
            Group("night", (_, colour) => colour.L < 20),
        ];
        ErrorGroup ByGamut(string name, bool isOutside) => Group(name, (patch, _) => patch.IsOutOfGamut == isOutside);
        return knowsGamut ? [.. groups, ByGamut("in-gamut", false), ByGamut("out-of-gamut", true)] : groups;
    }
}
