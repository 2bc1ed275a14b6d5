using System.Runtime.CompilerServices;

namespace ColorPipe;

/// <summary>
/// How readings scatter about a form, as a covariance in L*a*b* with four learned parts: flicker that X, Y and Z share,
/// noise in proportion to each, a floor that rules in the dark, and what the form cannot follow.
/// </summary>
internal sealed class Scatter
{
    public const int PartCount = 4;

    // No probe is better than this, and a noise-free file must not make the equations singular.
    private static readonly double[] Least = [1e-10, 1e-10, 1e-14, 1e-6];

    private readonly double[] _variances;

    /// <summary>Starts from a fair colorimeter, and a misfit in ΔE.</summary>
    public Scatter(double misfit) => _variances = [4e-6, 1e-6, 1e-9, misfit * misfit];

    /// <summary>The white that readings are scaled to and compared under.</summary>
    public static Xyz White => new(1, 1, 1);

    /// <summary>
    /// Every form has a black of its own, so misfit fades at no drive, and black and contrast follow their readings.
    /// </summary>
    public static double MisfitShare(Rgb drive) => Math.Clamp(drive.Max / 0.05, 0.003, 1);

    /// <summary>The four parts at a reading, each for a variance of 1.</summary>
    public static Matrix3[] Parts(Rgb drive, Xyz reading)
    {
        var slope = Lab.Jacobian(reading, White);
        var proportional = slope * Matrix3.Diagonal(reading);
        var flicker = slope * reading;

        // Misfit comes from the channels, so it is wider in a* and b* than in L*, and widest along the chroma.
        var chroma = ((Vector3D)Lab.FromXyz(reading, White)).With(0, 0) * 0.03;
        var misfit = (Matrix3.Diagonal(new(0.3, 1, 1)) + Matrix3.Outer(chroma, chroma)) * MisfitShare(drive);
        return [Matrix3.Outer(flicker, flicker), proportional * proportional.Transpose(), slope * slope.Transpose(), misfit];
    }

    /// <summary>The lower-triangular matrix that turns a residual into standard deviations.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Matrix3 Whitening(Matrix3[] parts)
    {
        Matrix3 covariance = default;
        for (var part = 0; part < PartCount; part++)
            covariance += parts[part] * _variances[part];
        var first = covariance.Row0 * (1 / Math.Sqrt(covariance.Row0.X));
        var second = covariance.Row1 - first * first.Y;
        second *= 1 / Math.Sqrt(second.Y);
        var third = Math.Sqrt(covariance.Row2.Z - first.Z * first.Z - second.Z * second.Z);
        return Matrix3.FromColumns(first, second.With(0, 0), new(0, 0, third)).Inverse();
    }

    /// <summary>One fixed-point step of restricted maximum likelihood, under Student's weights.</summary>
    /// <param name="rows">The readings and their residuals.</param>
    /// <param name="freeShare">The share of the readings' degrees of freedom that the form has not used.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Learn(FitRow[] rows, double freeShare)
    {
        Span<double> seen = stackalloc double[PartCount], expected = stackalloc double[PartCount];
        foreach (var row in rows)
        {
            var whitening = Whitening(row.Parts);
            var deviations = whitening * row.Residual;
            var (pull, weight) = (whitening.Combine(deviations), FitRow.RobustWeight(deviations.LengthSquared));
            var precision = whitening.Transpose() * whitening;
            for (var part = 0; part < PartCount; part++)
            {
                ref readonly var shape = ref row.Parts[part];
                seen[part] += weight * pull.Dot(shape * pull);
                expected[part] += freeShare
                    * (precision.Row0.Dot(shape.Row0) + precision.Row1.Dot(shape.Row1) + precision.Row2.Dot(shape.Row2));
            }
        }

        for (var part = 0; part < PartCount; part++)
        {
            var ratio = (_variances[part] * seen[part] + 0.5) / (_variances[part] * expected[part] + 0.5);
            _variances[part] = Math.Max(_variances[part] * Math.Clamp(ratio, 0.1, 10), Least[part]);
        }
    }
}
