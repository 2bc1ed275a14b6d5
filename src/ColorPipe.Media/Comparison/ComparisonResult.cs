namespace ColorPipe.Media;

/// <summary>How a frame or a sequence differs from its reference. What was not measured is NaN.</summary>
public sealed record PictureDifference
{
    internal const double MostPsnr = 100;

    internal PictureDifference()
    {
    }

    /// <summary>The mean <see cref="PictureMetric.DeltaE00"/> of the pixels.</summary>
    public double DeltaE00 { get; internal init; }

    /// <summary>The mean <see cref="PictureMetric.DeltaEItp"/>.</summary>
    public double DeltaEItp { get; internal init; }

    /// <summary>The <see cref="PictureMetric.Psnr"/> of the mean squared error.</summary>
    public double Psnr => Math.Min(-10 * Math.Log10(SquaredError), MostPsnr);

    /// <summary>The mean <see cref="PictureMetric.Ssim"/>.</summary>
    public double Ssim { get; internal init; }

    /// <summary>The mean <see cref="PictureMetric.FilteredDeltaE"/>.</summary>
    public double FilteredDeltaE { get; internal init; }

    internal double SquaredError { get; init; }

    /// <summary>The figure of one metric.</summary>
    public double this[PictureMetric metric] => metric switch
    {
        PictureMetric.DeltaE00 => DeltaE00,
        PictureMetric.DeltaEItp => DeltaEItp,
        PictureMetric.Psnr => Psnr,
        PictureMetric.Ssim => Ssim,
        _ => FilteredDeltaE,
    };

    /// <summary>True where a ΔE is at most the tolerance, or PSNR or SSIM at least that.</summary>
    public bool IsWithin(PictureMetric metric, double tolerance) => Sense(metric) * this[metric] <= Sense(metric) * tolerance;

    /// <summary>1 where more is worse, and −1 where more is better.</summary>
    internal static int Sense(PictureMetric metric) => metric is PictureMetric.Psnr or PictureMetric.Ssim ? -1 : 1;
}

/// <summary>One frame's figures.</summary>
/// <param name="Number">The reference frame's number.</param>
/// <param name="ReferenceIndex">Its index in the reference, for <see cref="FrameSource.Read"/>.</param>
/// <param name="TestIndex">The index of the test frame that it was held against.</param>
/// <param name="Difference">How they differ.</param>
public readonly record struct ComparedFrame(int Number, int ReferenceIndex, int TestIndex, PictureDifference Difference);

/// <summary>The figures of a whole comparison.</summary>
public sealed class ComparisonResult
{
    internal ComparisonResult(IReadOnlyList<ComparedFrame> frames)
    {
        Frames = frames;
        Overall = new()
        {
            DeltaE00 = frames.Average(frame => frame.Difference.DeltaE00),
            DeltaEItp = frames.Average(frame => frame.Difference.DeltaEItp),
            SquaredError = frames.Average(frame => frame.Difference.SquaredError),
            Ssim = frames.Average(frame => frame.Difference.Ssim),
            FilteredDeltaE = frames.Average(frame => frame.Difference.FilteredDeltaE),
        };
    }

    /// <summary>Each frame, in order.</summary>
    public IReadOnlyList<ComparedFrame> Frames { get; }

    /// <summary>All pixels of all frames together.</summary>
    public PictureDifference Overall { get; }

    /// <summary>The frames by one metric, the worst first.</summary>
    public IEnumerable<ComparedFrame> Worst(PictureMetric metric) =>
        Frames.OrderByDescending(frame => PictureDifference.Sense(metric) * frame.Difference[metric]);

    /// <summary>Writes a row for each frame, with an empty cell for what was not measured.</summary>
    /// <exception cref="ColorPipeException">The file cannot be written.</exception>
    public void SaveCsv(string path) => OutputFile.WriteText(path, writer =>
    {
        var csv = new CsvWriter(writer);
        csv.Row("frame", "deltaE00", "deltaEItp", "psnr", "ssim", "filteredDeltaE");
        foreach (var frame in Frames)
        {
            var figures = Enum.GetValues<PictureMetric>().Select(metric => frame.Difference[metric]);
            csv.Row([frame.Number, .. figures.Select(figure => double.IsNaN(figure) ? null : (object)Math.Round(figure, 6))]);
        }
    });
}
