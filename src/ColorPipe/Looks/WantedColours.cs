using System.Runtime.CompilerServices;

namespace ColorPipe;

/// <summary>
/// The reference's colours as they are wanted on a target: after the white and black mappings, and before the gamut's.
/// </summary>
internal sealed class WantedColours
{
    // A printer point is 0.025 log exposure, and a 10-bit Cineon code is 0.002 of printing density.
    private const double DrivePerPoint = 0.025 / 0.002 / 1023;

    // The lift fades over this many times its own size, so shadows keep at least three quarters of their contrast.
    private const double BlackFade = 4;

    // After this many fades, the lift is below a double's precision.
    private const double Faded = 30;

    private readonly ColourDevice _reference;
    private readonly Vector3D _printerOffset;
    private readonly Matrix3 _toTarget;
    private readonly Xyz _black, _lift;
    private readonly double _fadeLevel;

    public WantedColours(ColourDevice reference, ColourDevice target, LookOptions options)
    {
        var (red, green, blue) = options.PrinterLights;
        _reference = reference;
        _printerOffset = new Vector3D(red, green, blue) * -DrivePerPoint;
        _toTarget = WhiteMatrix(reference, target, options.White);
        White = (_toTarget * reference.White).AsXyz();
        _black = Mapped(default);
        IsBlackOutOfReach = _black.Y <= target.Forward(default).Y;
        if (options.Black == BlackMapping.Blend)
            _lift = target.Forward(IsBlackOutOfReach ? default : target.Inverse(_black)) - _black;
        _fadeLevel = BlackFade * ((Vector3D)_lift / White).Abs().Max;
    }

    /// <summary>The reference's white, as it is wanted on the target.</summary>
    public Xyz White { get; }

    /// <summary>The reference's black, as it is wanted on the target.</summary>
    public Xyz Black => _black + _lift;

    /// <summary>True where the reference's black is as dark as the target's or darker.</summary>
    public bool IsBlackOutOfReach { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Xyz At(Rgb picture)
    {
        var colour = Mapped(picture);
        if (_fadeLevel <= 0)
            return colour;
        var fades = ((Vector3D)(colour - _black) / White).Sum / (3 * _fadeLevel);
        return fades > Faded ? colour : colour + _lift * Math.Exp(-Math.Max(fades, 0));
    }

    private static Matrix3 WhiteMatrix(ColourDevice reference, ColourDevice target, WhiteMapping mapping) => mapping switch
    {
        WhiteMapping.Absolute => Matrix3.Identity,
        WhiteMapping.Adapt => ChromaticAdaptation.Bradford.Matrix(reference.White, target.White),
        _ => Matrix3.Identity * FittingScale(reference, target),
    };

    /// <summary>The greatest scale at which the target can show the reference's white, and no brighter than its own.</summary>
    private static double FittingScale(ColourDevice reference, ColourDevice target)
    {
        // White must be met to this ΔE00. The scale steps down by a tenth, to a fiftieth, and is then bisected to nine digits.
        const double Tolerance = 1e-4, Step = 0.9, Dimmest = 0.02, Precision = 1e-9;
        bool Fits(double scale) => target.CanShow(reference.White * scale, Tolerance);
        var most = target.White.Y / reference.White.Y;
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Xyz Mapped(Rgb picture) => (_toTarget * _reference.Forward((picture.Clamp() + _printerOffset).AsRgb())).AsXyz();
}
