using MathNet.Numerics.Statistics;

namespace ColorPipe.Trials;

/// <summary>A stimulus as both a metric and the viewers place it.</summary>
/// <param name="Stimulus">The stimulus.</param>
/// <param name="Metric">The metric's value.</param>
/// <param name="Score">The viewers' mean score, or the distance in JND.</param>
/// <param name="Interval">Half the score's 95 % interval, by Student's t; NaN where it has none.</param>
public sealed record MetricPoint(string Stimulus, double Metric, double Score, double Interval);

/// <summary>How well a metric predicts the viewers, by ITU-T P.1401.</summary>
/// <param name="Criterion">The question.</param>
/// <param name="Pearson">The correlation of the mapped metric with the scores, with Fisher's interval.</param>
/// <param name="Spearman">The rank correlation of the metric itself; negative where the score falls as it rises.</param>
/// <param name="Rmse">The root mean square error of the mapped metric, over N − 4.</param>
/// <param name="RmseStar">The same for only the error that lies outside each score's interval.</param>
/// <param name="OutlierRatio">The share of stimuli whose prediction lies outside that interval.</param>
/// <param name="Mapping">From the metric to the score.</param>
/// <param name="Points">The stimuli.</param>
public sealed record MetricAgreement(
    string Criterion, Estimate Pearson, double Spearman, Estimate Rmse, double RmseStar, double OutlierRatio,
    MonotonicCubic Mapping, IReadOnlyList<MetricPoint> Points)
{
    private const int Parameters = 4;

    /// <summary>Null where the points are too few to test a cubic.</summary>
    internal static MetricAgreement? Of(string criterion, List<MetricPoint> points)
    {
        double[] x = [.. points.Select(point => point.Metric)], y = [.. points.Select(point => point.Score)];
        if (points.Count <= Parameters || x.Distinct().Count() < Parameters || y.Min() == y.Max())
            return null;
        var mapping = MonotonicCubic.Fit(x, y);
        var errors = points.ConvertAll(point => Math.Abs(mapping.At(point.Metric) - point.Score));
        var beyond = errors.Zip(points, (error, point) => Math.Max(0, error - point.Interval)).ToList();
        var freedom = points.Count - Parameters;
        double Rms(List<double> values) => Math.Sqrt(values.Sum(value => value * value) / freedom);

        var r = Math.Clamp(Correlation.Pearson(x.Select(mapping.At), y), -1, 1);
        var half = Stats.Z95 / Math.Sqrt(points.Count - 3);
        return new(
            criterion, new(r, Math.Tanh(Math.Atanh(r) - half), Math.Tanh(Math.Atanh(r) + half)),
            Correlation.Spearman(x, y.Select(score => Math.Round(score, 10))),
            ViewerModel.Spread(Rms(errors), freedom), Rms(beyond),
            beyond.Average(error => double.IsNaN(error) ? error : error > 1e-9 ? 1 : 0), mapping, points);
    }
}
