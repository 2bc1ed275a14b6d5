namespace ColorPipe.Media;

/// <summary>How much of what a source says about its colours a LUT leaves true, from the most to the least.</summary>
internal enum LutEffect
{
    /// <summary>It changes no colour from 0 to 1.</summary>
    None,

    /// <summary>A CDL, which changes colours within their space.</summary>
    Grade,

    /// <summary>A curve for each channel, which keeps the primaries but not the transfer function.</summary>
    Curves,

    /// <summary>It mixes the channels, and may lead to any space.</summary>
    Mixing,
}

internal static class LutEffects
{
    /// <summary>One code of a 10-bit table.</summary>
    private const double Tolerance = 1.0 / 1023;

    /// <summary>Both ends, and levels between that miss the nodes of the usual tables.</summary>
    private static readonly double[] Levels = [0, 0.02, 0.18, 0.41, 0.63, 0.86, 1];

    public static LutEffect Of(Lut lut)
    {
        var greys = Levels.ToDictionary(level => level, level => lut.Apply(Rgb.Grey(level)));
        var changes = false;
        var mixes = false;
        foreach (var red in Levels)
        {
            foreach (var green in Levels)
            {
                foreach (var blue in Levels)
                {
                    var output = lut.Apply(new(red, green, blue));
                    changes |= Differ(output, new(red, green, blue));
                    mixes |= Differ(output, new(greys[red].R, greys[green].G, greys[blue].B));
                }
            }
        }

        return !changes ? LutEffect.None
            : lut.Operations.All(step => step is CdlOperation) ? LutEffect.Grade
            : mixes ? LutEffect.Mixing
            : LutEffect.Curves;
    }

    public static bool KeepsPrimaries(this LutEffect effect) => effect <= LutEffect.Curves;

    public static bool KeepsTransfer(this LutEffect effect) => effect <= LutEffect.Grade;

    private static bool Differ(Rgb a, Rgb b) =>
        !(Math.Abs(a.R - b.R) <= Tolerance && Math.Abs(a.G - b.G) <= Tolerance && Math.Abs(a.B - b.B) <= Tolerance);
}
