namespace ColorPipe;

/// <summary>Readings that repeat the one before for another drive, as a probe's do when it loses its signal.</summary>
internal sealed class StuckReadings
{
    // As a share of the light: a frozen pattern is read again to within the probe's noise.
    private const double Noise = 0.01;

    // In ΔE00 on an ordinary display. Drives that differ by less may well read within that noise of each other.
    private const double PlainlyOther = 5;

    // In drive: displays crush shadows below the first and clip above the second, which on PQ is 100 cd/m².
    private const double HighestCrush = 0.25, LowestClip = 0.5;

    // In ΔE00.
    private const double Visible = 1;

    // Where this share of the readings at a level are in no run, they can tell what the device does there.
    private const double TellingShare = 1.0 / 3;

    // Enough of a large chart to show what lies beyond a run.
    private const int MostCompared = 2000;

    private static readonly ColourDevice Ordinary = ColourDevice.Standard("srgb");
    private static readonly int[] Channels = [0, 1, 2];

    private readonly (Reading Reading, bool IsRepeat)[] _sample;
    private readonly Xyz _darkest;

    private StuckReadings((Reading Reading, bool IsRepeat)[] sample)
    {
        _sample = sample;
        _darkest = sample.MinBy(entry => entry.Reading.Xyz.Y).Reading.Xyz;
    }

    /// <summary>All of each run in which any reading is stuck, but for its first, which is the true one.</summary>
    public static IEnumerable<int> Find(Reading[] readings)
    {
        var firsts = RunStarts(readings);
        bool IsExactRepeat(int i) => firsts[i] < i && readings[i].Xyz == readings[i - 1].Xyz;
        var finder = new StuckReadings(
            Sampling.Subset([.. readings.Select((reading, i) => (reading, IsExactRepeat(i)))], MostCompared));
        bool IsStuck(int i) => IsExactRepeat(i)
            ? finder.IsStuck(readings[i - 1], readings[i])
            : finder.IsFrozen(readings[firsts[i]], readings[i]);
        return Enumerable.Range(0, readings.Length).Where(i => firsts[i] < i).GroupBy(i => firsts[i])
            .Where(run => run.Any(IsStuck)).SelectMany(run => run);
    }

    /// <summary>For each reading, the first of those before it that all read alike.</summary>
    private static int[] RunStarts(Reading[] readings)
    {
        var firsts = new int[readings.Length];
        for (var i = 1; i < readings.Length; i++)
        {
            var first = readings[firsts[i - 1]].Xyz;
            var isAlike = ((Vector3D)(readings[i].Xyz - first)).Length <= Noise * ((Vector3D)first).Length;
            firsts[i] = isAlike ? firsts[i - 1] : i;
        }

        return firsts;
    }

    private static int[] Differing(Reading one, Reading other) => Array.FindAll(Channels, c => one.Drive[c] != other.Drive[c]);

    /// <summary>The same digits twice are a clip or a crush only where too few other readings reach there to say.</summary>
    private bool IsStuck(Reading before, Reading reading)
    {
        if (before.Drive == reading.Drive)
            return false;
        if (IsCrushed(reading))
            return AreTelling(drive => drive.Max > 0 && drive.Max <= reading.Drive.Max);
        return !IsClipped(before, reading)
            || Array.Exists(Differing(before, reading), c => AreTelling(drive => drive[c] >= reading.Drive[c]));
    }

    private bool IsFrozen(Reading first, Reading reading) =>
        DeltaE.Ciede2000(Ordinary.Forward(first.Drive), Ordinary.Forward(reading.Drive), Ordinary.White) > PlainlyOther
        && !IsCrushed(reading) && !IsClipped(first, reading);

    private bool AreTelling(Func<Rgb, bool> isThere)
    {
        var there = Array.FindAll(_sample, entry => isThere(entry.Reading.Drive));
        return there.Count(entry => !entry.IsRepeat) > TellingShare * there.Length;
    }

    private bool IsCrushed(Reading reading) =>
        reading.Drive.Max < HighestCrush && DeltaE.Ciede2000(_darkest, reading.Xyz, Reading.White) < Visible;

    /// <summary>True where only high channels differ between two readings, and no reading shows those rise any further.</summary>
    private bool IsClipped(Reading one, Reading other)
    {
        var differing = Differing(one, other);
        bool IsFurther(Rgb drive) => Array.TrueForAll(Channels, c =>
            differing.Contains(c) ? drive[c] >= Math.Max(one.Drive[c], other.Drive[c]) : drive[c] == one.Drive[c]);
        return Array.TrueForAll(differing, c => Math.Min(one.Drive[c], other.Drive[c]) >= LowestClip)
            && !Array.Exists(_sample, entry =>
                IsFurther(entry.Reading.Drive) && DeltaE.Ciede2000(one.Xyz, entry.Reading.Xyz, Reading.White) > Visible);
    }
}
