using System.Runtime.CompilerServices;

namespace ColorPipe;

/// <summary>A drive that was found, in shares of light as well, and the colour that it shows.</summary>
internal readonly record struct Solution(Rgb Drive, Vector3D Light, Xyz Shown);

/// <summary>
/// Inverts a device. Newton's method finds a colour that the device can show. For any other, the nearest colour is found
/// under a distance in Oklab that counts hue far above lightness and chroma. Unlike a search along a line of exact hue,
/// which leaves and re-enters the gamut near the blue primary, a nearest point moves without jumps.
/// </summary>
internal sealed class DriveSolver
{
    /// <summary>A colour counts as shown within this ΔE00.</summary>
    public const double ReachTolerance = 0.1;

    // Against 1 for chroma. Hue then stays within about a degree.
    private const double HueWeight = 10, LightnessWeight = 2;

    // In Oklab × 100. Below this chroma a colour has no hue to keep, and keeps its place near the grey axis.
    private const double NeutralChroma = 3;

    private readonly LightScale _scale;
    private readonly Xyz _white;
    private readonly double _blackLightness;
    private readonly StartingPoints _starts;
    private readonly Lazy<FoldSearch> _folds;

    public DriveSolver(ColourDevice device)
    {
        (_scale, _white, Cones) = (device.CreateLightScale(), device.White, Oklab.ConesUnder(device.White));
        _blackLightness = Oklab.FromCones(Cones * device.Forward(default)).X;
        _starts = new(_scale, Cones);
        _folds = new(() => new(device, _starts.IsNearlyLinear));
    }

    /// <summary>XYZ to the cone responses of <see cref="Oklab"/>, under the device's white.</summary>
    public Matrix3 Cones { get; }

    public bool Reaches(Solution solution, Xyz colour) => DeltaE.Ciede2000(colour, solution.Shown, _white) <= ReachTolerance;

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
            Nearest(colour, ref light, ref shown, tolerance);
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

    /// <summary>Gauss–Newton within the cube. A step is shortened where it turns back on the last or makes things clearly worse.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Nearest(Xyz colour, ref Vector3D light, ref Xyz shown, double tolerance)
    {
        var wanted = Oklab.FromCones(Cones * colour);
        var metric = Metric(wanted);
        var miss = wanted - Oklab.FromCones(Cones * shown, out var oklabSlopes);
        var (pace, moved, least) = (1.0, double.MaxValue, double.MaxValue);
        Vector3D lastMove = default;
        Matrix3 coneSlopes = default;
        for (var round = 0; round < 40 && moved > Math.Max(tolerance, 1e-6); round++)
        {
            // After a short move the slopes are as good as new, and cost three more looks at the device.
            if (moved > 0.15 || round % 4 == 0)
                coneSlopes = Cones * _scale.Slopes(light, shown, 0.004);
            var slopes = oklabSlopes * coneSlopes;
            var step = BoxedStep.Take(metric * slopes, metric * miss, light) - light;
            var move = slopes * step;
            pace = move.Dot(lastMove) < -0.3 * lastMove.LengthSquared ? pace / 2 : Math.Min(pace * 1.5, 1);
            least = Math.Min(least, miss.Length + (metric * miss).Length);
            for (var from = light; ; pace /= 3)
            {
                light = (from + step * pace).AsRgb().Clamp();
                shown = _scale.Show(light);
                miss = wanted - Oklab.FromCones(Cones * shown, out oklabSlopes);
                if (miss.Length + (metric * miss).Length < 1.3 * least + 0.3 || pace < 1e-3)
                    break;
            }

            (lastMove, moved) = (move, 3 * pace * move.Length);
        }
    }

    private Matrix3 Metric(Vector3D wanted)
    {
        var chroma = Math.Sqrt(wanted.Y * wanted.Y + wanted.Z * wanted.Z);
        var (cos, sin) = chroma > 0 ? (wanted.Y / chroma, wanted.Z / chroma) : (1, 0);
        var chromaWeight = 1 + (HueWeight - 1) / (1 + chroma * chroma / (NeutralChroma * NeutralChroma));

        // At the device's black only lightness counts, so that a tinted black is never raised to make it neutral.
        var above = Math.Clamp((wanted.X / _blackLightness - 1) / 0.5, 0, 1);
        var colourWeight = 1e-3 + above * above * (3 - 2 * above);
        return new(
            new(LightnessWeight, 0, 0),
            new Vector3D(0, cos, sin) * (colourWeight * chromaWeight),
            new Vector3D(0, -sin, cos) * (colourWeight * HueWeight));
    }
}
