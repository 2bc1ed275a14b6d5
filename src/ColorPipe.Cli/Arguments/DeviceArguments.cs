namespace ColorPipe.Cli;

/// <summary>A DEVICE on the command line: a model file, a measurement file to fit on the spot, or a standard space.</summary>
internal sealed class DeviceArguments
{
    private readonly MeasurementArguments _reading;

    /// <summary>
    /// Adds the hidden options for reading the device's measurements, such as <c>--target-rgb-scale</c> for that role.
    /// </summary>
    public DeviceArguments(Command command, string? role) => _reading = new(command, role, hidden: true);

    /// <summary>An option whose value is a DEVICE.</summary>
    public static Option<string> Option(string name, string description, bool required = true)
    {
        var option = new Option<string>(name)
        {
            Description = $"{description} A model, a measurement file, or a standard space such as p3-dci.",
            HelpName = "DEVICE",
            Required = required,
        };
        option.CompletionSources.Add([.. ColourDevice.StandardNames]);
        return option;
    }

    /// <summary>A standard's name wins over a file's; <c>./srgb</c> names the file.</summary>
    public static bool IsStandard(string name) => ColourDevice.StandardNames.Contains(name, StringComparer.OrdinalIgnoreCase);

    /// <summary>The .ccmx file, if one was given: an input that no output may replace.</summary>
    public string? CorrectionPath(ParseResult parsed) => _reading.CorrectionPath(parsed);

    public ColourDevice Load(string name, ParseResult parsed, Terminal terminal)
    {
        if (!IsStandard(name) && !Path.Exists(name))
            throw new ColorPipeException(name, null,
                $"there is no such file, and the standard spaces are {string.Join(", ", ColourDevice.StandardNames)}.");
        if (IsStandard(name) || DeviceModel.IsModelFile(name))
        {
            var given = _reading.ReadOptions(parsed);
            if (given != new MeasurementReadOptions { OptionPrefix = given.OptionPrefix })
                throw new ColorPipeException(name, null,
                    "this is not a measurement file, so the options for reading one cannot apply; leave them out.");
            return IsStandard(name) ? ColourDevice.Standard(name) : DeviceModel.Load(name);
        }

        var readings = _reading.Load(name, parsed, terminal);
        DeviceModel model;
        using (var progress = terminal.Progress($"Fitting {Path.GetFileName(name)}"))
            model = DeviceModel.Fit(readings, null, progress, terminal.Cancellation);
        terminal.Note($"{name}: {ModelOutput.InBrief(model.Report)}");
        foreach (var warning in model.Report.Warnings)
            terminal.Warn($"{name}: {warning}");
        return model;
    }
}
