namespace ColorPipe.Cli;

internal sealed class FitCommand : ToolCommand
{
    private readonly Option<bool> _keepDrift =
        new("--keep-drift") { Description = "Do not compensate the drift that repeated patches show." };

    private readonly Option<string?> _icc = new("--icc")
    {
        Description = "Also write the model as an ICC display profile (.icc or .icm).",
        HelpName = "FILE",
    };

    private readonly FitArguments _arguments;

    public FitCommand(Terminal terminal)
        : base(
            terminal, "fit", "Fit a model of a display, projector or film print, and say how far to trust it.",
            "colorpipe fit projector.ti3 -o projector.json --remeasure again.ti1")
    {
        Declare(_keepDrift, _icc);
        _arguments = new(Command);
    }

    protected override int Run(ParseResult parsed)
    {
        var profile = parsed.GetValue(_icc);
        var readings = _arguments.Load(parsed, Terminal);
        if (profile is not null)
            RefuseBadName(profile, readings, parsed);
        var options = _arguments.FitOptions(parsed) with { CompensateDrift = !parsed.GetValue(_keepDrift) };
        DeviceModel model;
        using (var progress = Terminal.Progress("Fitting"))
            model = DeviceModel.Fit(readings, options, progress, Terminal.Cancellation);
        _arguments.Finish(model, readings, parsed, Terminal);
        if (profile is not null)
            SaveProfile(model, profile);
        return ExitCode.Success;
    }

    /// <summary>The other outputs but the model have extensions of their own, so only these two could clash.</summary>
    private static void RefuseBadName(string profile, MeasurementSet readings, ParseResult parsed)
    {
        if (Path.GetExtension(profile).ToLowerInvariant() is not (".icc" or ".icm"))
            throw new ColorPipeException(profile, null, "a profile is written as .icc or .icm; end the name in one of those.");
        OutputFile.RefuseToReplace(profile, readings.Source);
        if (Path.GetFullPath(profile) == Path.GetFullPath(parsed.GetRequiredValue<string>("--output")))
            throw new ColorPipeException(profile, null, "the model and the profile cannot share a name; choose another.");
    }

    /// <summary>The CAL table of the readings' file. Without it in the profile, the system would load straight curves.</summary>
    private static Lut? VideoCardCurves(MeasurementSet readings)
    {
        try
        {
            return Lut.Load(readings.Source);
        }
        catch (ColorPipeException)
        {
            return null;
        }
    }

    private void SaveProfile(DeviceModel model, string path)
    {
        var curves = VideoCardCurves(model.Readings);
        var profile = DisplayProfile.Save(model, path, curves, Terminal.Cancellation);
        var (forward, inverse) = (profile.ForwardError, profile.InverseError);
        Terminal.Note($"{path}: ΔE00 from the model is {forward.Mean:F2} (max {forward.Max:F2}) from RGB, "
            + $"and {inverse.Mean:F2} (max {inverse.Max:F2}) to RGB.{(curves is null ? "" : " It loads the readings' CAL table.")}");
        foreach (var warning in profile.Warnings)
            Terminal.Warn($"{path}: {warning}");
    }
}
