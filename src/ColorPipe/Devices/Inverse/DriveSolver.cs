using System.Runtime.CompilerServices;

namespace ColorPipe;

/// <summary>A drive that was found, in shares of light as well, and the colour that it shows.</summary>
internal readonly record struct Solution(Rgb Drive, Vector3D Light, Xyz Shown);

/// <summary>
/// Inverts a device: Newton's method finds a colour that it can show, and <see cref="GamutClip"/> takes any other.
/// </summary>
internal sealed class DriveSolver
{
    /// <summary>A colour counts as shown within this ΔE00.</summary>
    public const double ReachTolerance = 0.1;

    private readonly LightScale _scale;
    private readonly Xyz _white;
    private readonly GamutClip _clip;
    private readonly StartingPoints _starts;
    private readonly Lazy<FoldSearch> _folds;

    public DriveSolver(ColourDevice device)
    {
        _scale = device.CreateLightScale();
        _white = device.White;
        Cones = HueSpace.ConesUnder(device.White);
        _starts = new(_scale, Cones);
        _clip = new(_scale, _starts, Cones, device.Forward(default));
        _folds = new(() => new(device, hasDeepFolds: Enumerable.Range(0, 2000).Select(i => device.Forward(Sampling.InCube(i)))
            .Any(colour => !Reaches(colour))));
    }

    /// <summary>XYZ to the cone responses of <see cref="HueSpace"/>, under the device's white.</summary>
    public Matrix3 Cones { get; }

    public bool Reaches(Solution solution, Xyz colour) => DeltaE.Ciede2000(colour, solution.Shown, _white) <= ReachTolerance;

    /// <summary>True where <see cref="Solve"/>, the smooth inverse that looks take, arrives at a colour.</summary>
    public bool Reaches(Xyz colour) => Reaches(Solve(colour), colour);

    /// <summary>The inverse to full precision, with a wider search where the model folds over itself.</summary>
    public Solution Exactly(Xyz colour)
    {
        if (!double.IsFinite(colour.X + colour.Y + colour.Z))
            throw new ArgumentException("The colour is not finite.", nameof(colour));
        var solution = Solve(colour, null, 1e-7);
        return _scale is MeasuredLightScale ? _folds.Value.Improve(solution, colour) : solution;
    }

    /// <param name="colour">What is wanted.</param>
    /// <param name="near">The shares of light of a nearby colour, to start from.</param>
    /// <param name="tolerance">The distance in L*a*b* that is close enough.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Solution Solve(Xyz colour, Vector3D? near = null, double tolerance = 2e-3)
    {
        var light = _scale is MeasuredLightScale && near is { } start ? start : _starts.For(colour);
        var shown = _scale.Show(light);
        if (!Newton(colour, ref light, ref shown, tolerance))
            _clip.Apply(colour, ref light, ref shown, tolerance);
        return new(_scale.DriveAt(light), light, shown);
    }

    /// <summary>Broyden's method from tabulated slopes: one look at the device a step. False where it does not arrive.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Newton(Xyz colour, ref Vector3D light, ref Xyz shown, double tolerance)
    {
        var toLab = Lab.Jacobian(colour, _white);
        var error = (toLab * (colour - shown)).LengthSquared;
        var inverse = _starts.InverseSlopesAt(light);
        for (var round = 0; round < 16 && error > tolerance * tolerance; round++)
        {
            var wanted = inverse * (colour - shown);
            Vector3D next = (light + wanted).AsRgb().Clamp();
            var step = next - light;
            if (!(step.LengthSquared > 0.1 * wanted.LengthSquared))
                return false;
            var nextShown = _scale.Show(next);
            var nextError = (toLab * (colour - nextShown)).LengthSquared;
            if (nextError > (round < 2 ? 4 : 1) * error)
                return false;
            var predicted = inverse * (nextShown - shown);
            if (step.Dot(predicted) > 0.05 * step.LengthSquared)
                inverse += Matrix3.Outer(step - predicted, inverse.Combine(step) * (1 / step.Dot(predicted)));
            (light, shown, error) = (next, nextShown, nextError);
        }

        return error <= tolerance * tolerance;
    }
}
