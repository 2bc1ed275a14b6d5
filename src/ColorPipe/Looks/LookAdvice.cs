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
        foreach (var note in reference.Notes.Concat(options.Coding.Notes))
            yield return note;
        if (options.ToneMap != ToneMapping.Clip && look.RollOff is null)
            yield return $"{target.Name} reaches the peak of {reference.Name}, so there is nothing to roll off.";
        if (options is { White: not WhiteMapping.Absolute, ToneMap: ToneMapping.Clip }
            && reference.Forward(Rgb.Grey(1)).Y > 2 * reference.White.Y)
        {
            yield return Invariant(
                $"The white of {reference.Name} is its diffuse white, {reference.White.Y:F0} cd/m², and highlights ")
                + $"above it are clipped where the target cannot reach them; {Settings.AbsoluteWhite} keeps cd/m² as they are, "
                + $"and {Settings.RollOff} also rolls them off.";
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

    /// <exception cref="ColorPipeException">An option is out of range, or does not suit these devices.</exception>
    public static void Require(ColourDevice reference, ColourDevice target, LookOptions options)
    {
        if ((Fault(reference, target, options) ?? LevelFault(reference, target, options)) is { } fault)
            throw new ColorPipeException(fault);
        options.Coding.Require(reference, options.Exposure);
    }

    /// <summary>Why a look's cd/m² or its video-card curves cannot be had on a target.</summary>
    public static string? LevelFault(ColourDevice reference, ColourDevice target, LookOptions options)
    {
        if (target.Definition is { IsAuto: true })
            return $"'auto' takes a figure from the target, so {target.Name} cannot be the target; give the figure in cd/m².";
        if (options.VideoCard == VideoCardMapping.Fold && target.VideoCardCurves is null)
        {
            return $"{target.Name} has no video-card curves (a CAL table) to fold into a LUT; "
                + $"give the readings that hold them, or build the look without {Settings.FoldCurves}.";
        }

        if (options.WhiteLevel is not (null or (>= DeviceChanges.LeastLuminance and <= DeviceChanges.MostLuminance)))
            return "A look's white is from 1 to 10,000 cd/m².";
        if (options is { WhiteLevel: not null, White: WhiteMapping.Absolute })
            return $"{Settings.AbsoluteWhite} keeps the reference's cd/m², and {Settings.WhiteLevel} changes them; give one.";
        if (options is { WhiteLevel: null, ToneMap: ToneMapping.Clip })
            return null;
        var relative = target.IsRelative ? target : reference.IsRelative && options.WhiteLevel is null ? reference : null;
        var needy = options.WhiteLevel is null ? Settings.RollOff : Settings.WhiteLevel;
        return relative is null
            ? null
            : $"{relative.Name} has only relative readings, and {needy} needs cd/m²; fit it with {Settings.WhiteLuminance}.";
    }

    private static string? Fault(ColourDevice reference, ColourDevice target, LookOptions options)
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
        if (lights > 0 && !reference.IsFilm)
            return $"{reference.Name} is not a film print, so it has no printer lights; leave out {Settings.PrinterLights}.";
        if (options is { LegalRangeInput: true, Input.HasShaper: true })
            return $"{options.Input.Name} runs beyond 0 to 1, so it has no legal range; leave out {Settings.LegalInput}.";
        if (options.White == WhiteMapping.Absolute && (reference.IsRelative || target.IsRelative))
        {
            return $"{(reference.IsRelative ? reference : target).Name} has only relative readings, so cd/m² cannot be matched; "
                + $"use {Settings.FitWhite}, or fit it with {Settings.WhiteLuminance}.";
        }

        return null;
    }
}
