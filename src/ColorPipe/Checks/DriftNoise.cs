namespace ColorPipe;

/// <summary>
/// How far readings of an unchanged device would lie from its baseline: the model's own error and the probe's noise.
/// </summary>
internal sealed class DriftNoise
{
    // A dozen figures are tested at once, from estimated spreads, and fewer than 1 check in 100 may be a false alarm.
    private const double Deviations = 4;

    // The mean and the 95th percentile of the length of three unit normal errors.
    private const double MeanLength = 1.6, P95Length = 2.8;

    // A fair colorimeter, for a baseline that was never measured.
    private const double LeastError = 0.03, LeastFlicker = 0.001;

    // Today's probe counts as at most this many times as noisy as the baseline's, so that stale repeats cannot pass for noise.
    private const double MostNoisier = 6;

    // It takes this many steps between repeats to judge today's probe.
    private const int LeastRepeatSteps = 3;

    // New readings may err this many times as much as the baseline's own did.
    private const double Margin = 1.25;

    // Hardly any patch errs by this many deviations of one axis, or by this many times the usual ΔE00.
    private const double MostDeviations = 6, MostUsualErrors = 3;

    private DriftNoise()
    {
    }

    /// <summary>The baseline's black as it was read, if it was: a model can miss black by a tenth at no cost in ΔE00.</summary>
    public required Xyz Black { get; init; }

    /// <summary>The mean ΔE00 to expect.</summary>
    public required double Mean { get; init; }

    /// <summary>A ΔE00 that hardly any patch would reach.</summary>
    public required double Max { get; init; }

    private Xyz White { get; init; }

    /// <summary>The standard deviation along each axis of ΔE00.</summary>
    private double AxisDeviation { get; init; }

    /// <summary>The standard deviation of luminance, as a share of it.</summary>
    private double Flicker { get; init; }

    /// <summary>The standard deviation of black's luminance, where its repeats show that.</summary>
    private double? BlackDeviation { get; init; }

    private LocalResiduals? Residuals { get; init; }

    /// <param name="baseline">The device as it was.</param>
    /// <param name="patches">Today's readings, in its unit.</param>
    public static DriftNoise Of(ColourDevice baseline, Patch[] patches)
    {
        var model = baseline as DeviceModel;
        var ownErrors = model?.LatestReport.CrossValidated ?? default;
        var probe = model?.Report.Noise ?? default;
        var ownMean = Math.Max(ownErrors.Mean, LeastError);

        // Repeats are mostly of white, where a probe's noise counts for most.
        var usualError = Math.Max(ownMean, probe.DeltaE);
        var noisier = HowMuchNoisier(patches, baseline.White, usualError);
        var mean = noisier * ownMean;
        var axisDeviation = Math.Max(mean / MeanLength, noisier * ownErrors.P95 / P95Length);
        Patch[] known = model is null ? [] : [.. model.GoodReadings.Where(patch => patch.IsPlain)];
        return new()
        {
            White = baseline.White,
            Black = model is { Refits: [] } && Blacks(known) is { Length: > 0 } read
                ? CheckReadings.Median(read)
                : baseline.Forward(default),
            Mean = mean,
            Max =
                new Vector3D(Margin * ownErrors.Max, MostDeviations * axisDeviation, MostUsualErrors * noisier * usualError).Max,
            AxisDeviation = axisDeviation,
            Flicker = Math.Max(probe.Luminance, LeastFlicker),
            BlackDeviation = model is null ? null : DeviationOfBlack(model, Blacks(known), Blacks(patches)),
            Residuals = model is null ? null : LocalResiduals.Of(model, known, mean, LeastError / 2),
        };
    }

    /// <summary>
    /// A mean ΔE00 that this many colours would hardly reach. Their errors spread about as widely as their mean.
    /// </summary>
    public double MeanOf(int count) => Mean * (Margin + Deviations / Math.Sqrt(count));

    /// <summary>
    /// A size that a figure of these colours would hardly reach, by linear propagation. The figure may be a vector.
    /// </summary>
    public double OfFigure(Xyz[] colours, Rgb[] drives, Func<Xyz[], Vector3D> figure)
    {
        // As a share of each error: small enough that the figure is linear.
        const double Nudge = 1e-3;
        var moved = colours.ToArray();
        var centre = figure(colours);
        var variance = 0.0;
        for (var i = 0; i < colours.Length; i++)
        {
            foreach (var error in CovarianceRoots(colours[i], drives[i]))
            {
                moved[i] = colours[i] + (error * Nudge).AsXyz();
                variance += (figure(moved) - centre).LengthSquared / (Nudge * Nudge);
            }

            moved[i] = colours[i];
        }

        return Deviations * Math.Sqrt(variance);
    }

    private static Patch[] Blacks(Patch[] patches) => Array.FindAll(patches, patch => patch.Rgb.Max == 0);

    private static double HowMuchNoisier(Patch[] patches, Xyz white, double usualError)
    {
        // A step between two readings has the noise of both.
        var steps = patches.GroupBy(patch => patch.Rgb).SelectMany(repeats => repeats.Zip(repeats.Skip(1)))
            .Select(pair => DeltaE.Ciede2000(pair.First.Xyz, pair.Second.Xyz, white) / Math.Sqrt(2)).ToArray();
        return steps.Length < LeastRepeatSteps ? 1 : Math.Clamp(Sampling.Median(steps) / usualError, 1, MostNoisier);
    }

    /// <summary>A typical ΔE00 would swamp a projector's black, so its repeats speak for it where there are any.</summary>
    private static double? DeviationOfBlack(DeviceModel model, Patch[] before, Patch[] today)
    {
        // As shares of black, and of white: the model's miss where black was not read, and the best that any probe does.
        const double ModelMisfit = 0.05, LeastOfBlack = 0.01, LeastOfWhite = 1e-5;
        static IEnumerable<double> Steps(Patch[] run) =>
            run.Zip(run.Skip(1), (first, next) => Math.Abs(next.Xyz.Y - first.Xyz.Y));
        double[] steps = [.. Steps(before), .. Steps(today)];
        if (steps.Length == 0)
            return null;

        // The median step between repeats is about one deviation. It is widened where it rests on few.
        var repeatability = Sampling.Median(steps) * (1 + 2.0 / steps.Length);
        var black = model.Forward(default).Y;
        var misfit = model.Refits.Count == 0 && before.Length > 0 ? 0 : ModelMisfit * black;
        var least = double.Hypot(LeastOfBlack * black, LeastOfWhite * model.White.Y);
        return new Vector3D(repeatability, misfit, least).Length;
    }

    /// <summary>
    /// Errors in XYZ whose squares sum to a reading's covariance: the baseline's own round about, or else typical ones.
    /// </summary>
    private Vector3D[] CovarianceRoots(Xyz colour, Rgb drive)
    {
        if (drive.Max == 0 && BlackDeviation is { } deviation)
            return [Vector3D.All(deviation)];
        if (Residuals is not null)
            return Residuals.Near(colour, drive);
        var toDeltaE = DeltaE.Ciede2000Metric(Lab.FromXyz(colour, White)) * Lab.Jacobian(colour, White);
        var axes = toDeltaE.Inverse() * AxisDeviation;
        return [axes.Column(0), axes.Column(1), axes.Column(2), colour * Flicker];
    }
}
