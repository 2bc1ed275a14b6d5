namespace ColorPipe;

/// <summary>Readings that repeat the one before for another drive, as a probe's do when it loses its signal.</summary>
internal static class StuckReadings
{
    // As a share of the light: a frozen pattern is read again to within the probe's noise.
    private const double Noise = 0.01;

    // In ΔE00 on an ordinary display. Drives that differ by less may well read within that noise of each other.
    private const double PlainlyOther = 5;

    // In drive: displays crush shadows below the first and clip above the second, which on PQ is 100 cd/m².
    private const double HighestCrush = 0.25, LowestClip = 0.5;

    // In ΔE00.
    private const double Visible = 1;

    // Enough of a large chart to show whether a ramp rises on.
    private const int MostCompared = 2000;

    private static readonly ColourDevice Ordinary = ColourDevice.Standard("srgb");

    public static IEnumerable<int> Find(Reading[] readings)
    {
        var darkest = readings.MinBy(reading => reading.Xyz.Y).Xyz;
        var sample = Sampling.Subset(readings, MostCompared);
        for (int first = 0, i = 1; i < readings.Length; i++)
        {
            var (genuine, reading) = (readings[first], readings[i]);
            if (((Vector3D)(reading.Xyz - genuine.Xyz)).Length > Noise * ((Vector3D)genuine.Xyz).Length)
                first = i;
            else if (ShouldDiffer(genuine, reading) && !IsCrushed(reading, darkest) && !IsClipped(genuine, reading, sample))
                yield return i;
        }
    }

    private static bool ShouldDiffer(Reading one, Reading other) => one.Xyz == other.Xyz
        ? one.Drive != other.Drive
        : DeltaE.Ciede2000(Ordinary.Forward(one.Drive), Ordinary.Forward(other.Drive), Ordinary.White) > PlainlyOther;

    private static bool IsCrushed(Reading reading, Xyz darkest) =>
        reading.Drive.Max < HighestCrush && DeltaE.Ciede2000(darkest, reading.Xyz, Reading.White) < Visible;

    /// <summary>True where only high channels differ between two readings, and no reading shows those rise any further.</summary>
    private static bool IsClipped(Reading one, Reading other, Reading[] all)
    {
        int[] channels = [0, 1, 2];
        bool Differs(int c) => one.Drive[c] != other.Drive[c];
        bool IsFurther(Rgb drive) => Array.TrueForAll(channels, c =>
            Differs(c) ? drive[c] >= Math.Max(one.Drive[c], other.Drive[c]) : drive[c] == one.Drive[c]);
        return Array.TrueForAll(channels, c => !Differs(c) || Math.Min(one.Drive[c], other.Drive[c]) >= LowestClip)
            && !Array.Exists(all, reading =>
                IsFurther(reading.Drive) && DeltaE.Ciede2000(one.Xyz, reading.Xyz, Reading.White) > Visible);
    }
}
