namespace ColorPipe;

/// <summary>
/// The way from a picture value to a target's drive: through a LUT if there is one, in its ranges and at a depth.
/// </summary>
/// <param name="Lut">The LUT, if one is given.</param>
/// <param name="Input">The range of the codes that it takes.</param>
/// <param name="Output">The range of the codes that the target is sent.</param>
/// <param name="Bits">The depth of those codes.</param>
internal sealed record SignalPath(Lut? Lut, CodeRange Input, CodeRange Output, int Bits)
{
    // A LUT that is not one cube has no nodes of its own, and is audited as a look of the default size would be.
    private static readonly int DefaultSize = new LookOptions().Size;

    public static SignalPath Of(VerifyOptions options)
    {
        var lut = options.Lut;
        var depth = (lut is FilmLook look ? look.Options.Bits : lut?.Bits) is { } bits ? Math.Clamp(bits, 8, 16) : (int?)null;
        var rangeBits = depth ?? options.Bits ?? 10;
        return new(
            lut, CodeRange.Of(lut?.LegalRangeInput == true, rangeBits), CodeRange.Of(lut?.LegalRangeOutput == true, rangeBits),
            options.Bits ?? depth ?? 12);
    }

    /// <summary>The LUT's codes for a picture value, if there is a LUT.</summary>
    public Rgb? Codes(Rgb picture) => Lut?.Apply(Input.Encode(picture).AsRgb());

    public LutAudit? Audit(LookTransform look, CancellationToken cancellation)
    {
        if (Lut is null)
            return null;
        var size = Lut.Operations.OfType<Table3D>().Select(cube => cube.Size).DefaultIfEmpty(DefaultSize).Max();
        Rgb DriveFor(Rgb picture) => Output.Decode(Codes(picture)!.Value).AsRgb();
        return new Auditor(look, DriveFor, new() { CancellationToken = cancellation }).Audit(size, Input);
    }
}
