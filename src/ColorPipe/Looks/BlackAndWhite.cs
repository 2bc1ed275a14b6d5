namespace ColorPipe;

/// <summary>Stands in for a target of which only black and white are known. The wanted colours depend on nothing else.</summary>
internal sealed class BlackAndWhite(Xyz white, Xyz black) : ColourDevice
{
    private static readonly ColourDevice Wide = Standard("rec2020");

    public override string Name => "the screen";

    public override Xyz White => white;

    public override Xyz Forward(Rgb drive) => black + ((Vector3D)Wide.Forward(drive) / Wide.White * (white - black)).AsXyz();
}
