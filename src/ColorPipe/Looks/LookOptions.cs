namespace ColorPipe;

/// <summary>How a <see cref="FilmLook"/> is built.</summary>
public sealed record LookOptions
{
    /// <summary>Nodes along each axis, from 2 to 129.</summary>
    public int Size { get; init; } = 65;

    /// <summary>
    /// Rounds the nodes to codes of this many bits, from 8 to 16. Legal range is that of this depth, or of 10 bits.
    /// </summary>
    public int? Bits { get; init; }

    /// <summary>How white is mapped.</summary>
    public WhiteMapping White { get; init; }

    /// <summary>How black is mapped.</summary>
    public BlackMapping Black { get; init; }

    /// <summary>How colours outside the target's gamut are mapped.</summary>
    public GamutMapping Gamut { get; init; }

    /// <summary>Moves the nodes so that the error after tetrahedral interpolation is least. False keeps plain samples.</summary>
    public bool TuneNodes { get; init; } = true;

    /// <summary>
    /// Offsets in printer points, of 0.025 log exposure each, for a film reference; from −50 to 50. As at the printer,
    /// more light makes a denser print: +1 red is more cyan.
    /// </summary>
    public (double Red, double Green, double Blue) PrinterLights { get; init; }

    /// <summary>The LUT takes legal-range codes.</summary>
    public bool LegalRangeInput { get; init; }

    /// <summary>The LUT gives legal-range codes.</summary>
    public bool LegalRangeOutput { get; init; }

    /// <summary>
    /// Light that the target's room adds and its readings lack, as a share of its white, up to 0.1. The LUT allows for it.
    /// </summary>
    public double Flare { get; init; }

    internal static LookOptions Of(LookRecipe recipe) => new()
    {
        White = recipe.White,
        Black = recipe.Black,
        Gamut = recipe.Gamut,
        PrinterLights = recipe.PrinterLights,
        Flare = recipe.Flare,
        TuneNodes = recipe.TuneNodes,
    };

    internal LookRecipe ToRecipe() => new(White, Black, Gamut, PrinterLights, Flare, TuneNodes);
}
