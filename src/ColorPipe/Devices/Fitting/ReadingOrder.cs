namespace ColorPipe;

/// <summary>Darks that read brighter than the lights. On any device, more drive in every channel gives no less light.</summary>
internal static class ReadingOrder
{
    // In L*: a third of the light. Neither a brightness limiter nor a fading lamp loses this much.
    private const double PlainFall = 15;

    // With fewer against it, there is no telling which side is wrong.
    private const int LeastConflicts = 3;

    // Every reading is compared with each of these.
    private const int MostCompared = 1000;

    /// <summary>The readings that conflict with more others than those others do.</summary>
    public static IEnumerable<int> Contradictions(Reading[] readings)
    {
        var lightness = Array.ConvertAll(readings, reading => Lab.FromXyz(reading.Xyz, Reading.White).L);
        bool Falls(int from, int to) =>
            lightness[from] - lightness[to] > PlainFall && ((Vector3D)readings[to].Drive - readings[from].Drive).Min >= 0;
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
