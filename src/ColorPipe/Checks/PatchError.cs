namespace ColorPipe;

/// <summary>A reading beside the colour that was expected of it.</summary>
public sealed record PatchError
{
    internal PatchError(Patch patch, Xyz expected, Xyz white)
    {
        Patch = patch;
        Expected = expected;
        White = white;
        DeltaE = ColorPipe.DeltaE.Ciede2000(expected, patch.Xyz, white);
    }

    /// <summary>The reading, or in a prediction the colour that would be read.</summary>
    public Patch Patch { get; }

    /// <summary>What it should be.</summary>
    public Xyz Expected { get; }

    /// <summary>The white that both are seen against.</summary>
    public Xyz White { get; }

    /// <summary>The ΔE00 between them.</summary>
    public double DeltaE { get; }

    /// <summary>The ΔE ITP between them, which means nothing unless they are in cd/m².</summary>
    public double DeltaEItp => ColorPipe.DeltaE.Itp(ICtCp.FromXyz(Expected), ICtCp.FromXyz(Patch.Xyz));

    /// <summary>
    /// The signed, weighted lightness, chroma and hue terms of that ΔE00. Positive is lighter, or more colourful.
    /// </summary>
    public (double Lightness, double Chroma, double Hue) Parts
    {
        get
        {
            var (lightness, chroma, hue) = ColorPipe.DeltaE.Ciede2000Parts(ExpectedLab, ReadLab).Parts;
            return (lightness, chroma, hue);
        }
    }

    /// <summary>True where a look's target is known, and its gamut mapping moves this colour.</summary>
    public bool IsOutOfGamut { get; internal init; }

    internal Lab ExpectedLab => Lab.FromXyz(Expected, White);

    internal Lab ReadLab => Lab.FromXyz(Patch.Xyz, White);
}
