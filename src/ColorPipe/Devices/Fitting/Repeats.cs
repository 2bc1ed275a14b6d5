namespace ColorPipe;

/// <summary>What the readings of one drive say together.</summary>
internal static class Repeats
{
    // A chart that is read twice has half as many colours as readings; one with a white every few patches has more.
    private const double MostlyRepeats = 0.6;

    // In ΔE00.
    private const double Visible = 1;

    public static Xyz Median(IEnumerable<Reading> group) => Sampling.Median(group.Select(reading => reading.Xyz));

    /// <summary>
    /// One reading for each colour where a chart is mostly repeats, and otherwise the same array. A form takes each reading
    /// for fresh evidence, so it would bend through every repeated colour and then claim to have predicted it.
    /// </summary>
    public static Reading[] Pooled(Reading[] readings)
    {
        var groups = readings.ToLookup(reading => reading.Drive);
        return groups.Count < MostlyRepeats * readings.Length
            ? [.. groups.Select(group => group.First() with { Xyz = Median(group) })]
            : readings;
    }

    /// <summary>True where one of the repeats of a bright colour is visibly apart from their median.</summary>
    public static bool AreInDispute(Reading[] repeats) =>
        repeats.Length > 1 && Median(repeats) is { Y: > Reading.Bright } median
        && Array.Exists(repeats, reading => DeltaE.Ciede2000(median, reading.Xyz, Reading.White) > Visible);

    /// <summary>The majority of some repeats, where a minority is plainly nearer to what is expected of them.</summary>
    public static IEnumerable<int> Outvoted(int[] repeats, Reading[] readings, Xyz expected)
    {
        // As a share of the majority's error.
        const double PlainlyNearer = 0.4;
        double Distance(int i, Xyz colour) => DeltaE.Ciede2000(colour, readings[i].Xyz, Reading.White);
        var nearest = repeats.MinBy(i => Distance(i, expected));
        var majorityError = Sampling.Median(repeats.Select(i => Distance(i, expected)));
        return Distance(nearest, expected) < PlainlyNearer * majorityError
            ? repeats.Where(i => Distance(i, readings[nearest].Xyz) > Visible)
            : [];
    }

    /// <summary>The indices of readings that stand alone against three or more repeats that agree.</summary>
    public static IEnumerable<int> Strays(Reading[] readings)
    {
        // As a multiple of the repeats' median distance from their median colour.
        const double Spreads = 12;
        const int LeastOthers = 3;
        var groups =
            Enumerable.Range(0, readings.Length).GroupBy(i => readings[i].Drive).Where(group => group.Count() > LeastOthers);
        foreach (var group in groups)
        {
            double Distance(int i, Xyz colour) => DeltaE.Ciede2000(colour, readings[i].Xyz, Reading.White);
            var median = Median(group.Select(i => readings[i]));
            var limit = Math.Max(Visible, Spreads * Sampling.Median(group.Select(i => Distance(i, median))));
            foreach (var i in group.Where(i => Distance(i, median) > limit))
            {
                // Two that agree show a change in the device.
                if (!group.Any(other => other != i && Distance(other, readings[i].Xyz) < limit / 2))
                    yield return i;
            }
        }
    }
}
