using System.Runtime.CompilerServices;

namespace ColorPipe;

/// <summary>
/// The reference's colours as they are wanted on a target: after the white and black mappings, and before the gamut's.
/// </summary>
internal sealed class WantedColours
{
    // A printer point is 0.025 log exposure.
    private const double DrivePerPoint = 0.025 / PrintingDensity.DensityPerDrive;

    // The lift fades over this many times its own size, so shadows keep at least three quarters of their contrast.
    private const double BlackFade = 4;

    // After this many fades, the lift is below a double's precision.
    private const double Faded = 30;

    private readonly ColourDevice _reference;
    private readonly LookInput? _input;
    private readonly double _exposure;
    private readonly Vector3D _printerOffset;
    private readonly Matrix3 _toTarget;
    private readonly Xyz _black, _lift;
    private readonly double _fadeLevel;

    public WantedColours(ColourDevice reference, ColourDevice target, LookOptions options)
    {
        var (red, green, blue) = options.PrinterLights;
        _reference = reference;
        _printerOffset = new Vector3D(red, green, blue) * -DrivePerPoint;
        _input = options.Coding == LookInput.Plain ? null : options.Coding;
        _exposure = options.Exposure;
        _toTarget = WhiteMap.Matrix(reference, target, options);
        RollOff = options.ToneMap == ToneMapping.Bt2390 ? RollOffFor(reference, target, _toTarget) : null;
        var white = (_toTarget * reference.White).AsXyz();
        White = white * (RollOff?.Gain(white.Y) ?? 1);
        _black = Mapped(default);
        IsBlackOutOfReach = _black.Y <= target.Forward(default).Y;
        if (options.Black == BlackMapping.Blend)
            _lift = target.Forward(IsBlackOutOfReach ? default : target.Inverse(_black)) - _black;
        _fadeLevel = BlackFade * ((Vector3D)_lift / White).Abs().Max;
    }

    /// <summary>The reference's white, as it is wanted on the target.</summary>
    public Xyz White { get; }

    /// <summary>The tone map, where one was asked for and the target falls short of the reference's peak.</summary>
    public HighlightRollOff? RollOff { get; }

    /// <summary>The reference's black, as it is wanted on the target.</summary>
    public Xyz Black => _black + _lift;

    /// <summary>True where the reference's black is as dark as the target's or darker.</summary>
    public bool IsBlackOutOfReach { get; }

    /// <param name="place">A picture's place in the table.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Xyz At(Rgb place)
    {
        var colour = Mapped(DriveAt(place));
        if (_fadeLevel <= 0)
            return colour;
        var fades = ((Vector3D)(colour - _black) / White).Sum / (3 * _fadeLevel);
        return fades > Faded ? colour : colour + _lift * Math.Exp(-Math.Max(fades, 0));
    }

    /// <summary>True where a place is the reference's own black.</summary>
    public bool IsBlack(Rgb place) => place.Max <= 0 && DriveAt(place).Max <= 0;

    private static HighlightRollOff? RollOffFor(ColourDevice reference, ColourDevice target, Matrix3 toTarget)
    {
        var source = (toTarget * reference.Forward(Rgb.Grey(1))).Y;
        var white = (toTarget * reference.White).AsXyz();
        var peak = WhiteMap.Peak(white, reference, target);
        return source > peak * (1 + WhiteMap.Rounding) ? new(source, WhiteMap.BeforeShoulder(white, peak, target)) : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Rgb DriveAt(Rgb place) => _input is null ? place.Clamp() : _input.DriveAt(place.Clamp(), _exposure);

    /// <summary>The brightest channel decides how far all three roll off, which keeps hue and saturation.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Xyz Mapped(Rgb drive)
    {
        var printed = drive + _printerOffset;
        var colour = (_toTarget * _reference.Printed(printed)).AsXyz();
        return RollOff is null ? colour : colour * RollOff.Gain((_toTarget * _reference.Printed(Vector3D.All(printed.Max))).Y);
    }
}
