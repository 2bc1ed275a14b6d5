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

    /// <summary>How the pictures are coded. Null is as the reference takes them, which for film is Cineon.</summary>
    public LookInput? Input { get; init; }

    /// <summary>Stops of light to add to the scene, from −10 to 10, for a film reference.</summary>
    public double Exposure { get; init; }

    /// <summary>The cd/m² of the reference's white on the target. Null leaves that to <see cref="White"/>.</summary>
    public double? WhiteLevel { get; init; }

    /// <summary>
    /// How highlights are mapped. A roll-off keeps the reference's cd/m², unless <see cref="WhiteLevel"/> gives others.
    /// </summary>
    public ToneMapping ToneMap { get; init; }

    /// <summary>What becomes of the <see cref="MeasurementSet.VideoCardCurves"/> that the target was read through.</summary>
    public VideoCardMapping VideoCard { get; init; }

    /// <summary>The input, with its default filled in.</summary>
    internal LookInput Coding => LookInput.OrUsual(Input, Exposure);

    /// <summary>All but a LUT that went before the reference, which a recipe does not hold.</summary>
    internal static LookOptions Of(LookRecipe recipe) => new()
    {
        White = recipe.White,
        Black = recipe.Black,
        Gamut = recipe.Gamut,
        PrinterLights = recipe.PrinterLights,
        Flare = recipe.Flare,
        TuneNodes = recipe.TuneNodes,
        Input = recipe.Input is null or LookRecipe.LutInput ? null : LookInput.Named(recipe.Input),
        Exposure = recipe.Exposure,
        WhiteLevel = recipe.WhiteLevel,
        ToneMap = recipe.ToneMap,
        VideoCard = recipe.VideoCard ?? default,
    };

    internal LookRecipe ToRecipe() => new(White, Black, Gamut, PrinterLights, Flare, TuneNodes)
    {
        Input = Coding == LookInput.Plain ? null : Coding is LutInput ? LookRecipe.LutInput : Coding.Name,
        Exposure = Exposure,
        WhiteLevel = WhiteLevel,
        ToneMap = ToneMap,
    };
}
