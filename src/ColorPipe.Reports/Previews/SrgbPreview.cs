namespace ColorPipe.Reports;

/// <summary>Light as a page can show it: adapted so that a white becomes the page's white, and clipped to sRGB.</summary>
internal sealed class SrgbPreview(Xyz white)
{
    private readonly Xyz _x = Adapt(new(1, 0, 0), white), _y = Adapt(new(0, 1, 0), white), _z = Adapt(new(0, 0, 1), white);

    public Rgb Show(Xyz colour)
    {
        // IEC 61966-2-1.
        var (x, y, z) = _x * colour.X + _y * colour.Y + _z * colour.Z;
        return new Rgb(
            TransferFunction.Srgb.Encode(3.2406 * x - 1.5372 * y - 0.4986 * z),
            TransferFunction.Srgb.Encode(-0.9689 * x + 1.8758 * y + 0.0415 * z),
            TransferFunction.Srgb.Encode(0.0557 * x - 0.2040 * y + 1.0570 * z)).Clamp();
    }

    private static Xyz Adapt(Xyz colour, Xyz white) =>
        ChromaticAdaptation.Bradford.Adapt(colour, white, Chromaticity.D65.ToXyz(1));
}
