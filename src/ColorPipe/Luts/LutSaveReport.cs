namespace ColorPipe;

/// <summary>What writing a LUT did to it. Errors are per channel, in output units, where 1 is full scale.</summary>
public sealed record LutSaveReport
{
    internal LutSaveReport()
    {
    }

    /// <summary>The name of the format.</summary>
    public string Format { get; internal init; } = "";

    /// <summary>The steps that the file holds.</summary>
    public IReadOnlyList<LutStep> Steps { get; internal init; } = [];

    /// <summary>The largest difference found between the file and the LUT; 0 where the file holds it exactly.</summary>
    public double MaxError { get; internal init; }

    /// <summary>The root-mean-square difference between the file and the LUT.</summary>
    public double RmsError { get; internal init; }

    /// <summary>The input at which <see cref="MaxError"/> was found.</summary>
    public Rgb WorstInput { get; internal init; }

    /// <summary>Sentences for the user: what was resampled, baked in or clipped, and who cannot load the file.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];

    /// <summary>Sentences, each with its remedy, on an added error that anyone would see.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];
}
