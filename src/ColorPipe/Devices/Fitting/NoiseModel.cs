using System.Runtime.CompilerServices;

namespace ColorPipe;

/// <summary>
/// How readings scatter about a form, as a covariance in L*a*b* with four learned parts: flicker that X, Y and Z share,
/// noise in proportion to each, a floor that rules in the dark, and what the form cannot follow.
/// </summary>
/// <param name="misfit">How far the form's start may lie from the readings, in ΔE.</param>
/// <param name="sharedBy">How many readings share one misfit, and so count for no more than one.</param>
internal sealed class NoiseModel(double misfit, double sharedBy = 1)
{
    public const int PartCount = 4;

    // A fair colorimeter, to start from: 0.2 % of flicker, 0.1 % in each of X, Y and Z, and a floor of 0.003 % of white.
    private const double FlickerVariance = 4e-6, ProportionalVariance = 1e-6, FloorVariance = 1e-9;

    // Pseudo-observations that hold a variance where the readings say nothing of it.
    private const double PseudoCount = 0.5;

    // One update may scale a variance by no more than these.
    private const double LeastUpdate = 0.1, MostUpdate = 10;

    // No probe is better than this, and a noise-free file must not make the equations singular.
    private static readonly double[] LeastVariances = [1e-10, 1e-10, 1e-14, 1e-6];

    private readonly double[] _variances = [FlickerVariance, ProportionalVariance, FloorVariance, misfit * misfit];

    /// <summary>
    /// Every form has a black of its own, so misfit fades at no drive, and black and contrast follow their readings.
    /// </summary>
    public static double MisfitShare(Rgb drive)
    {
        const double FullFromDrive = 0.05, AtBlack = 0.003;
        return Math.Clamp(drive.Max / FullFromDrive, AtBlack, 1);
    }

    /// <summary>The four parts at a reading, each for a variance of 1.</summary>
    public static Matrix3[] Parts(Rgb drive, Xyz reading)
    {
        // Misfit comes from the channels, so it has less variance in L* than in a* and b*, and grows along the chroma.
        const double LightnessMisfit = 0.3, MisfitPerChroma = 0.03;
        var toLab = Lab.Jacobian(reading, Reading.White);
        var proportional = toLab * Matrix3.Diagonal(reading);
        var flicker = toLab * reading;
        var chroma = ((Vector3D)Lab.FromXyz(reading, Reading.White)).With(0, 0) * MisfitPerChroma;
        var misfit = (Matrix3.Diagonal(new(LightnessMisfit, 1, 1)) + Matrix3.Outer(chroma, chroma)) * MisfitShare(drive);
        return [Matrix3.Outer(flicker, flicker), proportional * proportional.Transpose(), toLab * toLab.Transpose(), misfit];
    }

    /// <summary>The standard deviation of what the form cannot follow, in a* or b*.</summary>
    public double Misfit => Math.Sqrt(_variances[^1]);

    /// <summary>The lower-triangular matrix that turns a residual into standard deviations.</summary>
    public Matrix3 Whitening(Matrix3[] parts) => Whitening(parts, sharedBy);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Matrix3 Whitening(Matrix3[] parts, double misfitScale)
    {
        Matrix3 covariance = default;
        for (var part = 0; part < PartCount; part++)
            covariance += parts[part] * (part < PartCount - 1 ? _variances[part] : _variances[part] * misfitScale);

        // The columns of its Cholesky factor.
        var first = covariance.Row0 * (1 / Math.Sqrt(covariance.Row0.X));
        var second = covariance.Row1 - first * first.Y;
        second *= 1 / Math.Sqrt(second.Y);
        var third = Math.Sqrt(covariance.Row2.Z - first.Z * first.Z - second.Z * second.Z);
        return Matrix3.FromColumns(first, second.With(0, 0), new(0, 0, third)).Inverse();
    }

    /// <summary>One fixed-point step of restricted maximum likelihood, under Student's weights.</summary>
    /// <param name="observations">The readings.</param>
    /// <param name="residuals">Each less the form, in L*a*b*.</param>
    /// <param name="freeShare">The share of the readings' degrees of freedom that the form has not used.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Learn(Observation[] observations, Vector3D[] residuals, double freeShare)
    {
        Span<double> seen = stackalloc double[PartCount], expected = stackalloc double[PartCount];
        for (var i = 0; i < observations.Length; i++)
        {
            var whitening = Whitening(observations[i].NoiseParts, 1);
            var deviations = whitening * residuals[i];
            var score = whitening.Combine(deviations);
            var weight = StudentLoss.Weight(deviations.LengthSquared);
            var precision = whitening.Transpose() * whitening;
            for (var part = 0; part < PartCount; part++)
            {
                ref readonly var shape = ref observations[i].NoiseParts[part];
                seen[part] += weight * score.Dot(shape * score);
                var trace = precision.Row0.Dot(shape.Row0) + precision.Row1.Dot(shape.Row1) + precision.Row2.Dot(shape.Row2);
                expected[part] += freeShare * trace;
            }
        }

        for (var part = 0; part < PartCount; part++)
        {
            var ratio = (_variances[part] * seen[part] + PseudoCount) / (_variances[part] * expected[part] + PseudoCount);
            _variances[part] = Math.Max(_variances[part] * Math.Clamp(ratio, LeastUpdate, MostUpdate), LeastVariances[part]);
        }
    }
}
