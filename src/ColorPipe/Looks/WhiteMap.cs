using static System.FormattableString;

namespace ColorPipe;

/// <summary>Brings a reference's white to a target, and finds how bright the target can show it.</summary>
internal static class WhiteMap
{
    /// <summary>As a share: a luminance that was typed from a rounded figure may pass the peak by this much.</summary>
    public const double Rounding = 1e-3;

    /// <summary>From the reference's light to that which is wanted on the target.</summary>
    public static Matrix3 Matrix(ColourDevice reference, ColourDevice target, LookOptions options)
    {
        if (options.White == WhiteMapping.Absolute)
            return Matrix3.Identity;
        var matrix = options.White == WhiteMapping.Adapt
            ? ChromaticAdaptation.Bradford.Matrix(reference.White, target.White)
            : Matrix3.Identity;
        var white = (matrix * reference.White).AsXyz();

        // Highlights need the room above white, so a tone map keeps the reference's cd/m².
        if (options.ToneMap != ToneMapping.Clip)
            return matrix * ((options.WhiteLevel ?? reference.White.Y) / white.Y);
        if (options.WhiteLevel is not { } level)
            return options.White == WhiteMapping.Adapt ? matrix : matrix * FittingScale(white, target.White.Y, reference, target);
        var peak = Peak(white, reference, target);
        return level <= peak * (1 + Rounding)
            ? matrix * (Math.Min(level, peak) / white.Y)
            : throw new ColorPipeException(
                Invariant($"{target.Name} shows the white of {reference.Name} up to {peak:F1} cd/m²; ")
                + $"lower {Settings.WhiteLevel}.");
    }

    /// <summary>The most luminance at which the target can show a white.</summary>
    public static double Peak(Xyz white, ColourDevice reference, ColourDevice target) =>
        white.Y * FittingScale(white, target.Forward(Rgb.Grey(1)).Y, reference, target);

    /// <summary>
    /// A screen that rolls off by itself spends much of its drive on the last of its light, and a table cannot interpolate across
    /// that. Its peak is taken a little lower, where the drive still counts.
    /// </summary>
    public static double BeforeShoulder(Xyz white, double peak, ColourDevice target)
    {
        // As shares of the peak: a step down, and the most that is given up. With no shoulder, a step is under 0.005 of drive.
        const double Step = 0.01, Lowest = 0.965, LongStride = 0.0075;
        Vector3D DriveFor(double share) => target.Inverse(white * (share * peak / white.Y));
        var kept = 1.0;
        while (target.Model is not null && kept - Step > Lowest && (DriveFor(kept) - DriveFor(kept - Step)).Max > LongStride)
            kept -= Step;
        return kept * peak;
    }

    /// <summary>The reference with the black or peak that it leaves to the target, in its own cd/m².</summary>
    public static ColourDevice Settled(ColourDevice reference, ColourDevice target, LookOptions options)
    {
        // Keeps black from rounding to just above the target's, where it would no longer be sent as no drive.
        const double Below = 1 - 1e-9;
        if (reference.Definition is not { IsAuto: true } space)
            return reference;
        var white = (Matrix(reference, target, options) * reference.White).AsXyz();
        var scale = white.Y / reference.White.Y;
        var peak = space.IsPeakAuto ? Peak(white, reference, target) : 0;
        return space.On(Below * target.Forward(default).Y / scale, peak / scale).ToDevice();
    }

    /// <summary>The greatest scale at which the target can show a white, and no brighter than a luminance.</summary>
    private static double FittingScale(Xyz white, double luminance, ColourDevice reference, ColourDevice target)
    {
        // White must be met to this ΔE00. The scale steps down by a tenth, to a fiftieth, and is then bisected to nine digits.
        const double Tolerance = 1e-4, Step = 0.9, Dimmest = 0.02, Precision = 1e-9;
        bool Fits(double scale) => target.CanShow(white * scale, Tolerance);
        var most = luminance / white.Y;
        var (low, high) = (most, most);
        while (!Fits(low))
        {
            (low, high) = (Step * low, low);
            if (low < Dimmest * most)
            {
                throw new ColorPipeException(
                    $"{target.Name} cannot show the white of {reference.Name} at any luminance; use {Settings.AdaptWhite}.");
            }
        }

        while (high - low > Precision * most)
        {
            var middle = (low + high) / 2;
            (low, high) = Fits(middle) ? (middle, high) : (low, middle);
        }

        return low;
    }
}
