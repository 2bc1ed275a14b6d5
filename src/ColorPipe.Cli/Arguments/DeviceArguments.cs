using System.Diagnostics.CodeAnalysis;

namespace ColorPipe.Cli;

/// <summary>A DEVICE on the command line: a model, readings to fit on the spot, a profile, a stock or a standard space.</summary>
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
            Description = $"{description} A model, a measurement file, an ICC profile, a stock such as kodak-2383, or a "
                + "standard space such as p3-dci or rec709:gamma=2.2.",
            HelpName = "DEVICE",
            Required = required,
        };
        option.CompletionSources.Add([.. ColourDevice.StandardNames, .. PrintStock.Names]);
        return option;
    }

    /// <summary>A standard's name wins over a file's; <c>./srgb</c> names the file.</summary>
    public static bool IsStandard(string name) => ColourDevice.IsStandardName(name);

    /// <summary>A DEVICE's file, without the changes that may follow a stock's: an input that no output may replace.</summary>
    [return: NotNullIfNotNull(nameof(name))]
    public static string? PathOf(string? name) => name is null ? null : Split(name).Path;

    /// <inheritdoc cref="MeasurementArguments.Files"/>
    public (string Role, string? Path)[] Files(ParseResult parsed, string whose) => _reading.Files(parsed, whose);

    /// <inheritdoc cref="MeasurementArguments.Paths"/>
    public string?[] Paths(ParseResult parsed) => _reading.Paths(parsed);

    /// <summary>Loads a device, and prints its notes.</summary>
    public ColourDevice Load(string name, ParseResult parsed, Terminal terminal)
    {
        var device = LoadQuietly(name, parsed, terminal);
        foreach (var note in device.Notes)
            terminal.Note(note);
        return device;
    }

    /// <summary>Loads a device for a look or a check, whose result gives the device's notes with its own.</summary>
    public ColourDevice LoadQuietly(string name, ParseResult parsed, Terminal terminal)
    {
        if (IsStandard(name))
            return Unread(name, parsed, () => ColourDevice.Standard(name));
        var (path, changes) = Split(name);
        if (!Path.Exists(path))
        {
            throw new ColorPipeException(path, null,
                $"there is no such file, and the standard spaces are {string.Join(", ", ColourDevice.StandardNames)}; "
                + $"the stocks are {string.Join(", ", PrintStock.Names)}.");
        }

        if (PrintStock.IsStockFile(path))
            return Unread(path, parsed, () => PrintStock.Load(path, changes));
        if (changes is not null)
            throw new ColorPipeException(path, null, $"only a standard space or a stock takes changes; leave out ':{changes}'.");
        if (IccDevice.IsDeviceFile(path))
            return Unread(path, parsed, () => IccDevice.Load(path));
        return DeviceModel.IsModelFile(path) ? Unread(path, parsed, () => DeviceModel.Load(path)) : Fit(path, parsed, terminal);
    }

    /// <summary>The changes start at the first colon that a name and an equals sign follow, unless a file is so called.</summary>
    private static (string Path, string? Changes) Split(string name)
    {
        var parts = name.Split(':');
        var first = Array.FindIndex(parts, 1, part => part.Split('=') is [var key, _, ..] && key.All(char.IsAsciiLetter));
        return first < 0 || IsStandard(name) || Path.Exists(name)
            ? (name, null)
            : (string.Join(':', parts[..first]), string.Join(':', parts[first..]));
    }

    /// <summary>A device that is not made from readings.</summary>
    private ColourDevice Unread(string name, ParseResult parsed, Func<ColourDevice> load)
    {
        var given = _reading.ReadOptions(parsed);
        return given == new MeasurementReadOptions { OptionPrefix = given.OptionPrefix }
            ? load()
            : throw new ColorPipeException(
                name, null, "this is not a measurement file, so the options for reading one cannot apply; leave them out.");
    }

    private DeviceModel Fit(string name, ParseResult parsed, Terminal terminal)
    {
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
