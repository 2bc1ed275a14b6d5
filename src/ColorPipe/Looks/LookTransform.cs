using System.Runtime.CompilerServices;

namespace ColorPipe;

/// <summary>The look with no table between: a picture value, to the colour that is wanted, to the target's drive.</summary>
internal sealed class LookTransform
{
    // A printer point is 0.025 log exposure, and a 10-bit Cineon code is 0.002 of printing density.
    private const double DrivePerPoint = 0.025 / 0.002 / 1023;

    // The lift fades over this many times its own size, so shadows keep at least three quarters of their contrast.
    private const double BlackFade = 4;

    // Compression is the clip averaged over these scalings of chroma, which rounds its corner. The weights have a mean
    // scaling of 1, so a colour whose every copy is inside the gamut does not move.
    private static readonly (double Scale, double Weight)[] Blur =
        [(1.25, 0.12), (1.18, 0.15), (1.10, 0.17), (1.01, 0.16), (0.91, 0.15), (0.79, 0.14), (0.667, 0.11)];

    private static readonly double BlurMean = Blur.Sum(copy => copy.Scale * copy.Weight);

    private readonly ColourDevice _reference;
    private readonly GamutMapping _gamut;
    private readonly Vector3D _printerOffset;
    private readonly Matrix3 _toTarget, _fromCones;
    private readonly Xyz _black, _lift;
    private readonly double _fadeLevel;

    public LookTransform(ColourDevice reference, ColourDevice target, LookOptions options)
    {
        (_reference, _gamut) = (reference, options.Gamut);
        Target = options.Flare > 0 ? new FlaredDevice(target, options.Flare) : target;
        var (red, green, blue) = options.PrinterLights;
        _printerOffset = new Vector3D(red, green, blue) * -DrivePerPoint;
        _fromCones = Target.Solver.Cones.Inverse();
        _toTarget = options.White switch
        {
            WhiteMapping.Absolute => Matrix3.Identity,
            WhiteMapping.Adapt => ChromaticAdaptation.Bradford.Matrix(reference.White, Target.White),
            _ => Matrix3.Identity * FittingScale(),
        };
        White = (_toTarget * reference.White).AsXyz();
        _black = Wanted(default);
        var deepest = Target.Forward(default);
        IsBlackOutOfReach = _black.Y <= deepest.Y;
        if (options.Black == BlackMapping.Blend)
        {
            _lift = (IsBlackOutOfReach ? deepest : Target.Solver.Solve(_black).Shown) - _black;
            _fadeLevel = BlackFade * ((Vector3D)_lift / White).Map(Math.Abs).Max;
        }
    }

    /// <summary>The target as it is seen, with the room's flare.</summary>
    public ColourDevice Target { get; }

    /// <summary>The reference's white, as it is wanted on the target.</summary>
    public Xyz White { get; }

    /// <summary>True where the reference's black is as dark as the target's or darker.</summary>
    public bool IsBlackOutOfReach { get; }

    /// <summary>The reference's colour after the white and black mappings, before any gamut mapping.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Xyz Wanted(Rgb picture)
    {
        var colour = (_toTarget * _reference.Forward((picture.Clamp() + _printerOffset).AsRgb())).AsXyz();
        if (_fadeLevel <= 0)
            return colour;
        var level = ((Vector3D)(colour - _black) / White).Sum / (3 * _fadeLevel);
        return level > 30 ? colour : colour + _lift * Math.Exp(-Math.Max(level, 0));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Solution Solve(Rgb picture, Vector3D? near = null)
    {
        if (IsBlackOutOfReach && picture.Max <= 0)
            return new(default, default, Target.Forward(default));
        var wanted = Wanted(picture);
        return Target.Solver.Solve(_gamut == GamutMapping.Compress ? Compressed(wanted, near) : wanted, near);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Xyz Compressed(Xyz wanted, Vector3D? near)
    {
        // Chroma is measured from the reference's own grey scale, so that its greys and its white stay as they are.
        var solver = Target.Solver;
        var colour = HueSpace.FromCones(solver.Cones * wanted);
        var black = _black + _lift;
        var level = Math.Max((wanted.Y - black.Y) / (White.Y - black.Y), 0);
        var grey = HueSpace.FromCones(solver.Cones * (black + (White - black) * level)).With(0, colour.X);
        Vector3D sum = default;
        for (var i = 0; i < Blur.Length; i++)
        {
            var copy = Vector3D.Lerp(grey, colour, Blur[i].Scale / BlurMean);
            var solution = solver.Solve((_fromCones * HueSpace.ToCones(copy)).AsXyz(), near);
            var shown = HueSpace.FromCones(solver.Cones * solution.Shown);
            if ((shown - copy).LengthSquared < 1e-5)
            {
                // This copy is inside, and so are all the paler ones.
                if (i == 0)
                    return wanted;
                foreach (var (scale, weight) in Blur.AsSpan(i))
                    sum += Vector3D.Lerp(grey, colour, scale / BlurMean) * weight;
                break;
            }

            (sum, near) = (sum + shown * Blur[i].Weight, solution.Light);
        }

        return (_fromCones * HueSpace.ToCones(sum)).AsXyz();
    }

    /// <summary>The greatest scale at which the target can show the reference's white, and no brighter than its own.</summary>
    private double FittingScale()
    {
        bool Fits(double scale)
        {
            var white = _reference.White * scale;
            return DeltaE.Ciede2000(white, Target.Solver.Solve(white, null, 1e-6).Shown, Target.White) < 1e-4;
        }

        var most = Target.White.Y / _reference.White.Y;
        var (low, high) = (most, most);
        while (!Fits(low))
        {
            (low, high) = (0.9 * low, low);
            if (low < 0.02 * most)
                throw new ColorPipeException(
                    $"{Target.Name} cannot show the white of {_reference.Name} at any luminance; use --white adapt.");
        }

        while (high - low > 1e-9 * most)
        {
            var middle = (low + high) / 2;
            (low, high) = Fits(middle) ? (middle, high) : (low, middle);
        }

        return low;
    }
}
