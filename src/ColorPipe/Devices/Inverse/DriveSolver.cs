using System.Runtime.CompilerServices;

namespace ColorPipe;

/// <summary>A drive, the channels' shares there, and what the device shows for it.</summary>
internal readonly record struct Solution(Rgb Drive, Vector3D Shares, Xyz Light, Lab Colour);

/// <summary>
/// Goes downhill from a drive to the nearest colour within reach of it. No step is kept unless it comes nearer.
/// </summary>
/// <param name="device">What is driven.</param>
/// <param name="white">The white that colours are judged against.</param>
internal sealed class DriveSolver(ColourDevice device, Xyz white)
{
    /// <summary>A colour counts as shown within this ΔE00.</summary>
    public const double ReachTolerance = 0.1;

    /// <summary>Within this ΔE00 a colour counts as exact: a tenth of a 10-bit code.</summary>
    public const double Exact = 0.008;

    private const int MostSteps = 40;

    // The trust region, in the square root of a share: at first a quarter of the cube, and at last a 16-bit code.
    private const double FirstRadius = 0.25, LeastRadius = 1.5e-5;

    // A step that gains less than this share of what the Jacobian promised shrinks the region, and has it measured again.
    private const double TrustedGain = 0.25;

    // A step that would take less than this share off the distance, or a quarter of the tolerance, is not worth a look at the
    // device.
    private const double LeastGain = 1e-3;

    public ColourDevice Device => device;

    public Xyz White => white;

    public DeviceSamples Samples => device.Samples;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Goal GoalOf(Xyz light) => Goal.Of(Lab.FromXyz(light, white));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Lab Show(Rgb drive) => Lab.FromXyz(device.Forward(drive), white);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Solution AtDrive(Rgb drive) => At(drive, Samples.SharesAt(drive));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Solution AtShares(Vector3D shares) => At(Samples.DriveAt(shares), shares);

    /// <summary>Gauss–Newton in a trust region, with a Jacobian from the samples that Broyden's update keeps in step.</summary>
    /// <param name="goal">What is wanted.</param>
    /// <param name="start">Where to begin.</param>
    /// <param name="tolerance">The distance that is close enough.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Solution Descend(in Goal goal, in Solution start, double tolerance = Exact)
    {
        var best = start;
        var miss = goal.Miss(best.Colour);
        var distance = miss.Length;
        if (distance <= tolerance)
            return best;
        var jacobian = Samples.Jacobian(best.Shares);
        var radius = FirstRadius;
        var isMeasuredHere = false;
        for (var round = 0; round < MostSteps && distance > tolerance && radius > LeastRadius; round++)
        {
            var slopes = goal.Metric * best.Colour.Jacobian(white) * jacobian;
            var (low, high) = Within(best.Shares, radius);
            var strayed = best.Shares - start.Shares;
            var step = BoxedStep.Take(slopes, miss, low, high, goal.Tether, strayed);
            var tethered = (goal.Tether * (strayed + step)).LengthSquared;
            var promised = distance - Math.Sqrt((miss - slopes * step).LengthSquared + tethered);
            if (!(promised > LeastGain * distance + tolerance / 4))
                break;
            var trial = AtShares((best.Shares + step).AsRgb().Clamp());
            var trialMiss = goal.Miss(trial.Colour);
            var gained = distance - Math.Sqrt(trialMiss.LengthSquared + tethered);
            var stride = (trial.Shares.Sqrt() - best.Shares.Sqrt()).Abs().Max;
            if (gained > 0)
            {
                jacobian = Broyden(jacobian, step, trial.Light - best.Light);
                best = trial;
                miss = trialMiss;
                distance -= gained;
                isMeasuredHere = false;
            }

            if (gained > TrustedGain * promised)
            {
                radius = Math.Max(radius, 2 * stride);
                continue;
            }

            radius = stride / (isMeasuredHere ? 4 : 2);
            jacobian = Chords(best, step, radius);
            isMeasuredHere = true;
        }

        return best;
    }

    /// <summary>The bounds on a step that stays in the trust region and in the cube.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector3D Low, Vector3D High) Within(Vector3D shares, double radius)
    {
        var roots = shares.Sqrt();
        Vector3D low = (roots - Vector3D.All(radius)).AsRgb().Clamp(), high = (roots + Vector3D.All(radius)).AsRgb().Clamp();
        return (low * low - shares, high * high - shares);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Matrix3 Broyden(in Matrix3 jacobian, Vector3D step, Vector3D change) =>
        jacobian + Matrix3.Outer(change - jacobian * step, step * (1 / step.LengthSquared));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Solution At(Rgb drive, Vector3D shares)
    {
        var light = device.Forward(drive);
        return new(drive, shares, light, Lab.FromXyz(light, white));
    }

    /// <summary>The Jacobian by chords across the trust region, each toward the side that a step was heading for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Matrix3 Chords(in Solution from, Vector3D heading, double radius)
    {
        // Beside a face of the cube, the chord turns round where it has under this share of the room behind it.
        const double LeastRoom = 0.1;
        var (low, high) = Within(from.Shares, Math.Max(radius, LeastRadius));
        Span<Vector3D> columns = [default, default, default];
        for (var channel = 0; channel < 3; channel++)
        {
            var (down, up) = (low[channel], high[channel]);
            var (ahead, behind) = heading[channel] < 0 ? (down, up) : (up, down);
            var chord = Math.Abs(ahead) > LeastRoom * Math.Abs(behind) ? ahead : behind;
            var light = device.Forward(Samples.DriveAt(from.Shares + Vector3D.Axis(channel) * chord));
            columns[channel] = (light - from.Light) * (1 / chord);
        }

        return Matrix3.FromColumns(columns[0], columns[1], columns[2]);
    }
}
