namespace ColorPipe;

/// <summary>Darks that read brighter than the lights. No device gives far less light for more drive.</summary>
internal static class ReadingOrder
{
    // A fall of the strongest of X, Y and Z to this share. Neither a limiter nor a clip that keeps hue loses so much.
    private const double PlainFall = 0.25;

    // As a share of white: more than a probe's noise in the dark.
    private const double LeastFall = 0.005;

    // With fewer against it, there is no telling which side is wrong.
    private const int LeastConflicts = 3;

    // Every reading is compared with each of these.
    private const int MostCompared = 1000;

    /// <summary>The readings that conflict with more others than those others do.</summary>
    public static IEnumerable<int> Contradictions(Reading[] readings)
    {
        var light = Array.ConvertAll(readings, reading => ((Vector3D)reading.Xyz).Max);
        bool Falls(int from, int to) =>
            light[to] < PlainFall * light[from] && light[from] - light[to] > LeastFall
            && ((Vector3D)readings[to].Drive - readings[from].Drive).Min >= 0;
        bool Conflict(int i, int j) => (Falls(i, j) || Falls(j, i)) && readings[i].Drive != readings[j].Drive;

        // The reading with the most conflicts leaves the sample, until the sample agrees with itself.
        var sample = Sampling.Subset([.. Enumerable.Range(0, readings.Length)], MostCompared).ToList();
        var conflicts = sample.ConvertAll(i => sample.Count(j => Conflict(i, j)));
        while (conflicts.Max() is >= LeastConflicts and var most)
        {
            var place = conflicts.IndexOf(most);
            var worst = sample[place];
            sample.RemoveAt(place);
            conflicts.RemoveAt(place);
            for (var k = 0; k < sample.Count; k++)
                conflicts[k] -= Conflict(sample[k], worst) ? 1 : 0;
        }

        return Enumerable.Range(0, readings.Length).Except(sample).AsParallel().AsOrdered()
            .Where(i => sample.Count(j => Conflict(i, j)) >= LeastConflicts);
    }
}
