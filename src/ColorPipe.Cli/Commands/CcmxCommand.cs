using static System.FormattableString;

namespace ColorPipe.Cli;

internal sealed class CcmxCommand : ToolCommand
{
    /// <summary>Two sound instruments agree far better than this once a matrix stands between them.</summary>
    private const double SuspectError = 2;

    private readonly Argument<string> _probe = new("MEASUREMENTS") { Description = "The colorimeter's readings, uncorrected." };

    private readonly Option<string> _reference = new("--reference")
    {
        Description = "The spectroradiometer's readings of the same patches: red, green, blue and white at least.",
        Required = true,
        HelpName = "MEASUREMENTS",
    };

    private readonly Option<string> _output = Options.Output("The .ccmx file to write.");
    private readonly Option<bool> _json = Options.Json();
    private readonly MeasurementArguments _probeReading;
    private readonly MeasurementArguments _referenceReading;

    public CcmxCommand(Terminal terminal)
        : base(
            terminal, "ccmx", "Make the matrix that corrects a colorimeter to a spectroradiometer.",
            "colorpipe ccmx colorimeter.ti3 --reference spectro.ti3 -o projector.ccmx")
    {
        Declare(_probe, _reference, _output, _json);
        _probeReading = new(Command);
        _referenceReading = new(Command, "reference", hidden: true);
    }

    protected override int Run(ParseResult parsed)
    {
        var probePath = parsed.GetRequiredValue(_probe);
        var referencePath = parsed.GetRequiredValue(_reference);
        var path = parsed.GetRequiredValue(_output);
        OutputFile.RefuseToReplace(
            path, [probePath, referencePath, .. _probeReading.Paths(parsed), .. _referenceReading.Paths(parsed)]);
        var fit = ProbeCorrection.Derive(
            _probeReading.Load(probePath, parsed, Terminal), _referenceReading.Load(referencePath, parsed, Terminal));
        fit.Correction.Save(path);
        if (fit.After.Max > SuspectError)
            Terminal.Warn(Invariant($"a colour still differs by ΔE00 {fit.After.Max:F1}; look for a bad reading or drift."));
        var matrix = fit.Correction.Matrix.Chunk(3);
        if (parsed.GetValue(_json))
            Terminal.Json(new { Output = path, Matrix = matrix, fit.Before, fit.After, fit.CrossValidated });
        else
            Print(fit, path);
        return ExitCode.Success;
    }

    private void Print(ProbeCorrectionFit fit, string path)
    {
        Terminal.Row("Colours paired", Invariant($"{fit.Before.Count}"));
        Terminal.Row("ΔE00 before", Describe(fit.Before));
        Terminal.Row("ΔE00 after", Describe(fit.After));
        Terminal.Row("Cross-validated", fit.CrossValidated is { } errors ? Describe(errors) : "too few colours to tell");
        foreach (var (index, row) in fit.Correction.Matrix.Chunk(3).Index())
            Terminal.Row(index == 0 ? "Matrix" : "", Invariant($"{row[0],9:F6} {row[1],9:F6} {row[2],9:F6}"));
        Terminal.Row("Wrote", path);

        static string Describe(ErrorSummary errors) => Invariant($"mean {errors.Mean:F2}, maximum {errors.Max:F2}");
    }
}
