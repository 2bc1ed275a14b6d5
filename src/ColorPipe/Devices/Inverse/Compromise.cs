using System.Runtime.CompilerServices;

namespace ColorPipe;

/// <summary>
/// What to aim at for a colour that a device cannot show. The very nearest colour can turn in hue, tint a black, bleach a
/// highlight or leap across a hollow of the gamut. So the further off a colour is, the more it gives up of nearness to avoid
/// those.
/// </summary>
internal sealed class Compromise(DriveSolver solver)
{
    /// <summary>
    /// The most ΔE00 that a shadow may lose by taking black's tint. Greys are held within 3 of the best that can be shown.
    /// </summary>
    public const double MostTintCost = 2.5;

    // At this ΔE00 from the gamut, a colour follows its neighbours as much as it seeks the nearest colour.
    private const double EvenDistance = 2;

    // In ΔE00 for a unit of drive and a ΔE00 of distance. Two drives that show alike may have any colour between them.
    private const double TetherPerDistance = 4;

    // Far outside, a squared error of hue counts this much more than in ΔE00; and half of that at this ΔE00.
    private const double ExtraHueWeight = 2, HalfHueDistance = 5;

    // Below this chroma in L*a*b*, a colour has little hue to keep.
    private const double NeutralChroma = 8;

    // The share of its excess over the peak, in stops, that a fully saturated colour gives up. More would make it wild.
    private const double Tempering = 0.5;

    // Beyond this ΔE00 from the gamut, a colour may take the tint of the device's black in full.
    private const double BlackDistance = 0.2;

    private readonly Lab _black = solver.Show(default);
    private readonly Vector3D _peak = solver.Samples.Peak;
    private readonly HueSpace _hues = new(solver.White);

    /// <summary>The most ΔE00 that a compromise may cost at this distance from the gamut, which is well short of wild.</summary>
    public static double Allowance(double distance) => 1.7 * distance + 2;

    /// <summary>
    /// A vivid colour above the device's peak, brought part of the way down. Its nearest colour is all but white.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Xyz Tempered(Xyz wanted)
    {
        if (wanted.X <= _peak.X && wanted.Y <= _peak.Y && wanted.Z <= _peak.Z)
            return wanted;
        var shares = wanted / _peak;
        var saturation = 1 - Math.Max(shares.Min, 0) / shares.Max;
        return wanted * Math.Pow(shares.Max, -Tempering * saturation);
    }

    /// <summary>
    /// The goal to descend on from a suggested drive. It is the wanted colour at no distance, and moves smoothly.
    /// </summary>
    /// <param name="wanted">The colour.</param>
    /// <param name="goal">The same, as a goal.</param>
    /// <param name="suggested">What its neighbours suggest.</param>
    /// <param name="distance">Its ΔE00 from the gamut.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Goal GoalFor(Xyz wanted, in Goal goal, in Solution suggested, double distance)
    {
        // To ask for a neutral below a tinted black would raise that black to cancel its tint.
        var chroma = ((Vector3D)goal.Colour).With(0, 0).Length;
        var blackness = Blackness(goal.Colour.L, chroma) * Math.Min(distance / BlackDistance, 1);
        var tint = blackness > 0 ? blackness * AffordableTint(goal, distance) : 0;
        var aim = Vector3D.Lerp(goal.Colour, _black with { L = goal.Colour.L }, tint);

        // A suggestion loses its say over the last half of the allowance.
        var spare = (Allowance(distance) - goal.DeltaE00(suggested.Colour)) / (Allowance(distance) - distance);
        var say = Math.Clamp(2 * spare, 0, 1) * (1 - blackness);
        var hueWeight = ExtraHueWeight * Ramp(distance, HalfHueDistance) * Ramp(chroma, NeutralChroma);
        aim += TowardHue(wanted, goal, suggested) * (say * hueWeight);

        // Drawing the aim in by a share weakens its pull by as much, so the tether slackens to match.
        var drawnIn = distance / (distance + EvenDistance);
        var tether = say * TetherPerDistance * distance * Math.Sqrt(1 - drawnIn);
        return goal with
        {
            Colour = Vector3D.Lerp(aim, suggested.Colour, say * drawnIn).AsLab(),
            Tether = Vector3D.All(tether) / SharesPerDrive(suggested.Shares),
        };
    }

    /// <summary>From 0, through a half at <paramref name="half"/>, toward 1.</summary>
    private static double Ramp(double value, double half) => value * value / (value * value + half * half);

    /// <summary>
    /// 1 for a neutral that is clearly darker than the device's black, and 0 for a colour or for one clearly lighter.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Blackness(double lightness, double chroma)
    {
        // As shares of black's L*; and the chroma at which a shadow is plainly a colour.
        const double Darker = 0.6, Lighter = 1.4, Coloured = 15;
        if (lightness >= Lighter * _black.L)
            return 0;
        var darkness = lightness <= Darker * _black.L ? 1 : (Lighter - lightness / _black.L) / (Lighter - Darker);
        return darkness * Math.Max(1 - chroma / Coloured, 0);
    }

    /// <summary>The share of black's tint that a shadow can take: under 1 only for a strong tint at a low contrast.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double AffordableTint(in Goal goal, double distance) =>
        MostTintCost / Math.Max(goal.DeltaE00(_black) - distance, MostTintCost);

    /// <summary>A share is about the square of the drive. The chord keeps the slope above zero at no drive.</summary>
    private static Vector3D SharesPerDrive(Vector3D shares)
    {
        const double Chord = 0.1;
        return shares.Sqrt() * 2 + Vector3D.All(Chord);
    }

    /// <summary>The step in L*a*b* that is shortest in the goal's metric and gives a solution the wanted hue.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Vector3D TowardHue(Xyz wanted, in Goal goal, in Solution solution)
    {
        var (offset, perLight) = _hues.OffHueOf(wanted, solution.Light);
        var perLab = solution.Colour.Jacobian(solver.White).Inverse().Combine(perLight);
        var fromMetric = goal.Metric.Inverse();
        var gradient = fromMetric.Combine(perLab);
        return gradient.LengthSquared > 0 ? fromMetric * gradient * (-offset / gradient.LengthSquared) : default;
    }
}
