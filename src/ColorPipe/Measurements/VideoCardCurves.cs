namespace ColorPipe;

/// <summary>
/// The curves in a video card, one a channel, that stand between a drive and the display: ArgyllCMS's CAL table. Readings
/// that were taken through them hold only while they are loaded.
/// </summary>
public sealed class VideoCardCurves
{
    internal const int MostEntries = 65536;

    // In drive. A card that fills the top 8 of its 16 bits is out by nearly this much when it holds no calibration.
    private const double EightBitStep = 1 / 255.0;

    private readonly Rgb[] _entries;

    /// <summary>Curves from what the card sends at evenly spaced drives, from 0 to 1.</summary>
    /// <exception cref="ArgumentException">There are not 2 to 65,536 entries, or one is outside 0 to 1.</exception>
    public VideoCardCurves(IEnumerable<Rgb> entries)
    {
        _entries = [.. entries];
        if (_entries.Length is < 2 or > MostEntries || Array.Exists(_entries, entry => entry != entry.Clamp()))
            throw new ArgumentException("Video-card curves have 2 to 65,536 entries, each from 0 to 1.", nameof(entries));
        Entries = _entries.AsReadOnly();
    }

    /// <summary>What the card sends at evenly spaced drives, from 0 to 1.</summary>
    public IReadOnlyList<Rgb> Entries { get; }

    /// <summary>The number of entries.</summary>
    public int Count => _entries.Length;

    /// <summary>True where no channel is moved by more than the rounding of an 8-bit table.</summary>
    public bool IsIdentity => Matches(null);

    /// <summary>What the card sends for a drive, which is first held within 0 to 1. Straight between entries.</summary>
    public Rgb Apply(Rgb drive)
    {
        drive = drive.Clamp();
        return new(Channel(drive.R, 0), Channel(drive.G, 1), Channel(drive.B, 2));
    }

    /// <summary>True where the two differ by no more than the rounding of an 8-bit table. Null is the identity.</summary>
    internal bool Matches(VideoCardCurves? other)
    {
        var steps = Math.Max(Count, other?.Count ?? 0) - 1;
        return Enumerable.Range(0, steps + 1).Select(step => Rgb.Grey((double)step / steps))
            .All(grey => ((Vector3D)Apply(grey) - (other?.Apply(grey) ?? grey)).Abs().Max <= EightBitStep);
    }

    private double Channel(double drive, int channel)
    {
        var position = drive * (Count - 1);
        var below = Math.Min((int)position, Count - 2);
        return double.Lerp(_entries[below][channel], _entries[below + 1][channel], position - below);
    }
}
