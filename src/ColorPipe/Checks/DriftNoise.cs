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

    private const double MostNoisier = 6;

    private const int Neighbours = 16;

    private readonly Xyz _white;
    private readonly double _perAxis, _flicker, _black, _widening;
    private readonly Patch[] _known = [];
    private readonly Response? _fitted;

    public DriftNoise(ColourDevice baseline, Patch[] patches)
    {
        (_white, Black) = (baseline.White, baseline.Forward(default));
        var model = baseline as DeviceModel;
        var own = model is null ? default : ErrorOf(model);

        // Today's probe may be noisier than the baseline's. A median and a cap keep a stale repeat from passing for noise.
        var steps = patches.GroupBy(patch => patch.Rgb).SelectMany(repeats => repeats.Zip(repeats.Skip(1)))
            .Select(pair => DeltaE.Ciede2000(pair.First.Xyz, pair.Second.Xyz, _white) / Math.Sqrt(2)).ToArray();
        var usual = Math.Max(Math.Max(own.Mean, LeastError), model?.Report.Noise.DeltaE ?? 0);
        var noisier = steps.Length < 3 ? 1 : Math.Clamp(Sampling.Median(steps) / usual, 1, MostNoisier);
        Mean = noisier * Math.Max(own.Mean, LeastError);
        _perAxis = Math.Max(Mean / MeanLength, noisier * own.P95 / P95Length);
        _flicker = Math.Max(model?.Report.Noise.Luminance ?? 0, LeastFlicker);

        // Repeats are mostly of white, where a probe's noise counts for most.
        Max = Math.Max(1.25 * own.Max, Math.Max(6 * _perAxis, 3 * noisier * usual));
        _black = double.NaN;
        if (model is null)
            return;
        var good = model.Readings.Patches.Except(model.Report.BadReadings.Select(bad => bad.Patch))
            .Where(patch => patch.IsPlain).ToArray();
        _black = BlackSpread(model, good, patches);
        if (model.Refits.Count == 0 && Array.FindAll(good, patch => patch.Rgb.Max == 0) is { Length: > 0 } blacks)
            Black = CheckReadings.Middle(blacks);

        // Residuals show where the model is weak, unless a fade that the fit took out is still in them, or they are nil.
        if (model.Report is { Drift.Handling: not DriftHandling.ToStart, Residual.Mean: > LeastError / 2 and var residual })
            (_known, _fitted, _widening) = (good, model.Response with { Ageing = [] }, 1.15 * Math.Max(Mean / residual, 1));
    }

    /// <summary>The baseline's black as it was read, if it was: a model can miss black by a tenth at no cost in ΔE00.</summary>
    public Xyz Black { get; }

    /// <summary>The mean ΔE00 to expect.</summary>
    public double Mean { get; }

    /// <summary>A ΔE00 that hardly any patch would reach.</summary>
    public double Max { get; }

    /// <summary>The error to expect of a model as it now stands.</summary>
    public static ErrorSummary ErrorOf(DeviceModel model) =>
        (model.Refits is [.., var last] ? last : model.Report).CrossValidated;

    /// <summary>
    /// A mean ΔE00 that this many colours would hardly reach. Their errors spread about as widely as their mean.
    /// </summary>
    public double MeanOf(int count) => Mean * (1.25 + Deviations / Math.Sqrt(count));

    /// <summary>
    /// A size that a figure of these colours would hardly reach, by linear propagation. The figure may be a vector.
    /// </summary>
    public double Of(Xyz[] colours, Rgb[] drives, Func<Xyz[], Vector3D> figure)
    {
        const double Nudge = 1e-3;
        var (moved, centre, variance) = (colours.ToArray(), figure(colours), 0.0);
        for (var i = 0; i < colours.Length; i++)
        {
            foreach (var error in Errors(colours[i], drives[i]))
            {
                moved[i] = colours[i] + (error * Nudge).AsXyz();
                variance += (figure(moved) - centre).LengthSquared / (Nudge * Nudge);
            }

            moved[i] = colours[i];
        }

        return Deviations * Math.Sqrt(variance);
    }

    /// <summary>
    /// Errors whose squares sum to a reading's covariance: the baseline's own round about, or else a typical ΔE00.
    /// </summary>
    private Vector3D[] Errors(Xyz colour, Rgb drive)
    {
        if (drive.Max == 0 && !double.IsNaN(_black))
            return [Vector3D.All(_black)];
        var slope = Lab.Jacobian(colour, _white);
        if (_fitted is { } fitted && _known.Length >= 4 * Neighbours)
        {
            Vector3D Residual(Patch patch) =>
                (Vector3D)Lab.FromXyz(patch.Xyz, _white) - Lab.FromXyz(fitted.Share(patch.Rgb.Clamp()) * fitted.Unit, _white);
            var toLight = slope.Inverse() * (_widening / Math.Sqrt(Neighbours));
            var near = _known.OrderBy(patch => ((Vector3D)patch.Rgb - drive).LengthSquared).Take(Neighbours);
            return [.. near.Select(patch => toLight * Residual(patch))];
        }

        var steps = (DeltaE.Ciede2000Metric(Lab.FromXyz(colour, _white)) * slope).Inverse() * _perAxis;
        return [steps.Column(0), steps.Column(1), steps.Column(2), colour * _flicker];
    }

    /// <summary>A typical ΔE00 would swamp a projector's black, so its repeats speak for it where there are enough.</summary>
    private static double BlackSpread(DeviceModel model, Patch[] known, Patch[] patches)
    {
        double[] Blacks(Patch[] all) => [.. all.Where(patch => patch.Rgb.Max == 0).Select(patch => patch.Xyz.Y)];
        var (before, today) = (Blacks(known), Blacks(patches));
        var steps = new[] { before, today }.SelectMany(run => run.Zip(run.Skip(1), (a, b) => Math.Abs(b - a))).ToArray();
        if (steps.Length == 0)
            return double.NaN;

        // The median step between repeats is about one deviation. It is widened where it rests on few, and never taken for nil.
        var black = model.Forward(default).Y;
        var misfit = model.Refits.Count == 0 && before.Length > 0 ? 0 : 0.05 * black;
        var least = double.Hypot(0.01 * black, 1e-5 * model.White.Y);
        return new Vector3D(Sampling.Median(steps) * (1 + 2.0 / steps.Length), misfit, least).Length;
    }
}
