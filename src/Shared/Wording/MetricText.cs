using ColorPipe.Media;

namespace ColorPipe.Wording;

/// <summary>How a picture metric is typed, printed and plotted.</summary>
internal sealed record MetricText(PictureMetric Metric, string Word, string Name, string? Unit, string Format, string Mapped)
{
    /// <summary>In the order of <see cref="PictureMetric"/>.</summary>
    public static IReadOnlyList<MetricText> All { get; } =
    [
        new(PictureMetric.DeltaE00, "de00", "ΔE00", null, "F3", "ΔE00"),
        new(PictureMetric.DeltaEItp, "itp", "ΔE ITP", null, "F3", "ΔE ITP"),
        new(PictureMetric.Psnr, "psnr", "PSNR", "dB", "F2", "RMS error in % of full code"),
        new(PictureMetric.Ssim, "ssim", "SSIM", null, "F5", "100 × (1 − SSIM)"),
        new(PictureMetric.FilteredDeltaE, "filtered", "Filtered ΔE00", null, "F3", "Filtered ΔE00"),
    ];

    /// <summary>True where lower is closer.</summary>
    public bool IsDistance => Metric is not (PictureMetric.Psnr or PictureMetric.Ssim);

    public static MetricText Of(PictureMetric metric) => All[(int)metric];

    public string Of(PictureDifference difference) =>
        $"{difference[Metric].ToString(Format, CultureInfo.InvariantCulture)} {Unit}".TrimEnd();

    /// <summary>How many frames miss a tolerance; none where there is none.</summary>
    public int Failures(ComparisonResult result, double? tolerance) =>
        tolerance is { } limit ? result.Frames.Count(frame => !frame.Difference.IsWithin(Metric, limit)) : 0;

    /// <summary>The verdict on frames that were held to a tolerance.</summary>
    public string Verdict(double tolerance, int failures, int frames)
    {
        var limit = $"{Name} of at {(IsDistance ? "most" : "least")} {tolerance} {Unit}".TrimEnd();
        return frames == 1 ? $"The picture {(failures > 0 ? "misses" : "meets")} the tolerance: {limit}."
            : failures > 0 ? $"{failures} of {frames} frames {(failures == 1 ? "misses" : "miss")} the tolerance: {limit}."
            : $"All {frames} frames meet the tolerance: {limit}.";
    }
}
