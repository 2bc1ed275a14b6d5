using static System.FormattableString;

namespace ColorPipe;

/// <summary>Why a look cannot be built, and what to know of one that was.</summary>
internal static class LookAdvice
{
    // The finest table that grading systems load; and all that a printer has, in points.
    private const int MostNodes = 129, MostPrinterPoints = 50;

    public static IEnumerable<string> Caveats(FilmLook look)
    {
        var (reference, target, options) = (look.Reference, look.Target, look.Options);
        if (options.White != WhiteMapping.Absolute && reference.Forward(Rgb.Grey(1)).Y > 2 * reference.White.Y)
        {
            yield return Invariant(
                $"The white of {reference.Name} is its diffuse white, {reference.White.Y:F0} cd/m², and highlights ")
                + $"above it are clipped where the target cannot reach them; {Settings.AbsoluteWhite} keeps cd/m² as they are.";
        }

        // Codes end at 0 and 1, so the nodes beyond legal black and white cannot overshoot as they should.
        if (options is { LegalRangeInput: true, LegalRangeOutput: false, Bits: not null })
        {
            double Miss(Rgb end) => DeltaE.Ciede2000(look.ExactlyShown(end), look.Shown(end), look.White);
            if (Math.Max(Miss(default), Miss(Rgb.Grey(1))) is > DriveSolver.ReachTolerance and var miss)
            {
                yield return Invariant($"Legal black and white fall between nodes, and whole codes miss them by up to {miss:F1} ")
                    + $"ΔE00; leave out {Settings.LookBits}, or use {Settings.LegalOutput}.";
            }
        }
    }

    public static string? Fault(ColourDevice reference, ColourDevice target, LookOptions options)
    {
        var (red, green, blue) = options.PrinterLights;
        var lights = new Vector3D(red, green, blue).Abs().Max;
        if (options.Size is < 2 or > MostNodes)
            return "A look has from 2 to 129 nodes a side.";
        if (options.Bits is < 8 or > 16)
            return "A look's nodes have from 8 to 16 bits.";
        if (options.Flare is not (>= 0 and <= LookRecipe.MostFlare))
            return "Flare is a share of white from 0 to 0.1.";
        if (lights is not <= MostPrinterPoints)
            return "Printer lights run from -50 to 50 points.";
        if (lights > 0 && reference is not DeviceModel { Kind: ModelKind.Subtractive })
            return $"{reference.Name} is not a film print, so it has no printer lights; leave out {Settings.PrinterLights}.";
        if (options.White == WhiteMapping.Absolute && (reference.IsRelative || target.IsRelative))
        {
            return $"{(reference.IsRelative ? reference : target).Name} has only relative readings, so cd/m² cannot be matched; "
                + $"use {Settings.FitWhite}, or fit it with {Settings.WhiteLuminance}.";
        }

        return null;
    }
}
