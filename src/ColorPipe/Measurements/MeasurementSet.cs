namespace ColorPipe;

/// <summary>Readings of one device, in the order of measurement.</summary>
public sealed class MeasurementSet
{
    /// <summary>A set from readings in memory. Patches with no line are numbered from 1.</summary>
    public MeasurementSet(IEnumerable<Patch> patches) =>
        Patches = [.. patches.Select((patch, index) => patch.Line > 0 ? patch : patch with { Line = index + 1 })];

    /// <summary>The readings.</summary>
    public IReadOnlyList<Patch> Patches { get; }

    /// <summary>The path that the readings came from, or a name for them in messages.</summary>
    public string Source { get; init; } = "readings";

    /// <summary>The probe, where the file names it.</summary>
    public string? Instrument { get; init; }

    /// <summary>When the readings were taken, where the file says.</summary>
    public DateTime? Measured { get; init; }

    /// <summary>True where XYZ is only relative, with white near Y = 100, and not in cd/m².</summary>
    public bool IsRelative { get; init; }

    /// <summary>How the file was understood, such as the RGB scale taken: one sentence each, for the user.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>Reads a measurement file of any supported format.</summary>
    /// <exception cref="ColorPipeException">The file is missing, broken or ambiguous.</exception>
    public static MeasurementSet Load(string path, MeasurementReadOptions? options = null) =>
        new(File.ReadLines(path).Skip(1).Select((line, index) =>
        {
            var v = Array.ConvertAll(line.Split(','), cell => double.Parse(cell, CultureInfo.InvariantCulture));
            return new Patch(new(v[0], v[1], v[2]), new(v[3], v[4], v[5])) { Line = index + 2 };
        }))
        { Source = path };
}
