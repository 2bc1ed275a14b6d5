using static System.FormattableString;

namespace ColorPipe;

/// <summary>What follows a device's name, in ffmpeg's style: <c>gamma=2.2:white=0.3067,0.318</c>.</summary>
internal sealed class DeviceChanges
{
    // In cd/m²: dimmer than any screen, and all that PQ can code.
    public const double LeastLuminance = 1, MostLuminance = 10_000;

    private readonly string _device;
    private readonly Dictionary<string, string> _values = new(StringComparer.OrdinalIgnoreCase);

    private DeviceChanges(string device) => _device = device;

    public string? this[string key] => _values.GetValueOrDefault(key);

    /// <param name="device">The whole name, for messages.</param>
    /// <param name="text">What follows its colon; null where it has none.</param>
    public static DeviceChanges Parse(string device, string? text)
    {
        var changes = new DeviceChanges(device);
        foreach (var change in text?.Split(':') ?? [])
        {
            if (change.Split('=', StringSplitOptions.TrimEntries) is not [{ Length: > 0 } key, { Length: > 0 } value])
                throw changes.Fault($"{Table.Quote(change)} is no change; write each as name=value, with colons between.");
            if (!changes._values.TryAdd(key, value))
                throw changes.Fault($"{key}= is given twice; remove the wrong one.");
        }

        return changes;
    }

    public void Allow(params string[] keys)
    {
        if (_values.Keys.Except(keys, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } other)
            throw Fault($"{Table.Quote(other)} cannot be changed here; use {string.Join(", ", keys.Select(key => key + "="))}.");
    }

    public bool IsAuto(string key) => "auto".Equals(this[key], StringComparison.OrdinalIgnoreCase);

    /// <summary>The numbers between a value's commas; NaN for any that is none.</summary>
    public double[] Numbers(string key) => Array.ConvertAll(
        this[key]?.Split(',') ?? [],
        cell => double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) ? value : double.NaN);

    public double? Number(string key, double least, double most, string kind = "a number") => Numbers(key) switch
    {
        [] => null,
        [var value] when value >= least && value <= most => value,
        _ => throw Fault(key, Invariant($"{kind} from {least:0.###} to {most:0.###}")),
    };

    public double? Luminance(string key) => Number(key, LeastLuminance, MostLuminance, "cd/m²");

    public ColorPipeException Fault(string key, string expected) =>
        Fault($"{key}= takes {expected}, not {Table.Quote(this[key] ?? "")}.");

    public ColorPipeException Fault(string cause) => new(_device, null, cause);
}
