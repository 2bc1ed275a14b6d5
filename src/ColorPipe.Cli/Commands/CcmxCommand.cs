using static System.FormattableString;

namespace ColorPipe.Cli;

internal static class CcmxCommand
{
    /// <summary>Two sound instruments agree far better than this once a matrix stands between them.</summary>
    private const double SuspectError = 2;

    public static Command Create(Terminal terminal)
    {
        var probe = new Argument<string>("MEASUREMENTS") { Description = "The colorimeter's readings, uncorrected." };
        var reference = new Option<string>("--reference")
        {
            Description = "The spectroradiometer's readings of the same patches: red, green, blue and white at least.",
            Required = true,
            HelpName = "MEASUREMENTS",
        };
        var output = Options.Output("The .ccmx file to write.");
        var json = Options.Json();
        var command = Options.Command("ccmx", "Make the matrix that corrects a colorimeter to a spectroradiometer.",
            "colorpipe ccmx colorimeter.ti3 --reference spectro.ti3 -o projector.ccmx");
        command.Arguments.Add(probe);
        command.Options.Add(reference);
        command.Options.Add(output);
        command.Options.Add(json);
        var probeReading = new MeasurementArguments(command);
        var referenceReading = new MeasurementArguments(command, "reference", hidden: true);
        command.SetAction(parsed =>
        {
            var (probePath, referencePath, path) =
                (parsed.GetRequiredValue(probe), parsed.GetRequiredValue(reference), parsed.GetRequiredValue(output));
            OutputFile.RefuseToReplace(
                path, probePath, referencePath, probeReading.CorrectionPath(parsed), referenceReading.CorrectionPath(parsed));
            var fit = ProbeCorrection.Derive(
                probeReading.Load(probePath, parsed, terminal), referenceReading.Load(referencePath, parsed, terminal));
            fit.Correction.Save(path);
            if (fit.After.Max > SuspectError)
                terminal.Warn(Invariant($"a colour still differs by ΔE00 {fit.After.Max:F1}; look for a bad reading or drift."));
            var matrix = fit.Correction.Matrix.Chunk(3);
            if (parsed.GetValue(json))
                terminal.Json(new { Output = path, Matrix = matrix, fit.Before, fit.After, fit.CrossValidated });
            else
                Print(terminal, fit, path);
        });
        return command;
    }

    private static void Print(Terminal terminal, ProbeCorrectionFit fit, string path)
    {
        terminal.Row("Colours paired", Invariant($"{fit.Before.Count}"));
        terminal.Row("ΔE00 before", Describe(fit.Before));
        terminal.Row("ΔE00 after", Describe(fit.After));
        terminal.Row("Cross-validated", fit.CrossValidated is { } errors ? Describe(errors) : "too few colours to tell");
        foreach (var (index, row) in fit.Correction.Matrix.Chunk(3).Index())
            terminal.Row(index == 0 ? "Matrix" : "", Invariant($"{row[0],9:F6} {row[1],9:F6} {row[2],9:F6}"));
        terminal.Row("Wrote", path);

        static string Describe(ErrorSummary errors) => Invariant($"mean {errors.Mean:F2}, maximum {errors.Max:F2}");
    }
}
