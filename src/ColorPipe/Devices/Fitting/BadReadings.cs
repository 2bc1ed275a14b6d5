namespace ColorPipe;

/// <summary>
/// Tells a bad reading from a surprising device. A real feature, such as a white segment or a clip, shows in the patches
/// round about or in a repeat; a bad reading stands alone.
/// </summary>
internal static class BadReadings
{
    private const int Neighbours = 8;

    /// <summary>Which readings are bad, given what a model without each one expects.</summary>
    public static bool[] Find(Reading[] readings, HeldOut[] heldOut)
    {
        var measured = Array.ConvertAll(readings, reading => Lab.FromXyz(reading.Xyz, Scatter.White));
        var errors = measured.Select((colour, i) => DeltaE.Ciede2000(heldOut[i].Expected, colour)).ToArray();
        var typical = Sampling.Median(errors);

        // A device with creases has a long tail of honest misses, and a bad reading must stand clear of that too.
        var gross = Math.Max(Math.Max(1, 12 * typical), Math.Min(8 * ErrorSummary.Percentile([.. errors.Order()], 0.9), 5));
        var repeats = Enumerable.Range(0, readings.Length).ToLookup(i => readings[i].Drive);
        Vector3D Miss(int i) => (Vector3D)measured[i] - heldOut[i].Expected;

        bool IsRepeated(int i)
        {
            var group = repeats[readings[i].Drive];
            var alike = group.Count(j => (Miss(j) - Miss(i)).Length < 0.4 * Miss(i).Length);
            return 2 * alike > Math.Max(group.Count(), 2);
        }

        // A neighbour that misses the same way shows a feature. Many that miss widely show a region that is hard to model.
        bool IsRegional(int i)
        {
            var near = Nearest(readings, i);
            bool MissesAlike(int j) =>
                Miss(j).Dot(Miss(i)) > 0.4 * Miss(i).LengthSquared && Miss(j).Length < 2.5 * Miss(i).Length;
            return near.Count(MissesAlike) >= 2 || near.Count(j => errors[j] > 0.35 * errors[i]) > Neighbours / 2;
        }

        bool IsBad(int i)
        {
            if (errors[i] < Math.Max(0.5, 4 * typical) || heldOut[i].Deviations < 6 * 6)
                return false;
            var isGross = errors[i] > gross && heldOut[i].Deviations > 10 * 10;
            var lingers = i > 0 && Lingers(readings[i - 1].Xyz, readings[i].Xyz, heldOut[i].Expected);
            return (isGross || lingers) && !IsRepeated(i) && !IsRegional(i);
        }

        var bad = new bool[readings.Length];
        Parallel.For(0, bad.Length, i => bad[i] = IsBad(i));

        // Repeats agree far more closely than any model predicts, so they can convict a smaller error. But a run of them
        // may all be stale, so the other colours must take their side.
        foreach (var stray in Repeats.Strays(readings))
            bad[stray] |= errors[stray] > Sampling.Median(repeats[readings[stray].Drive].Select(i => errors[i]));
        return bad;
    }

    /// <summary>True where a reading is the expected light with a share of the patch before it mixed in.</summary>
    private static bool Lingers(Xyz previous, Xyz reading, Lab expected)
    {
        var clean = expected.ToXyz(Scatter.White);
        var slope = Lab.Jacobian(reading, Scatter.White);
        var (toward, miss) = (slope * (previous - clean), slope * (reading - clean));
        var share = toward.Dot(miss) / toward.LengthSquared;
        return share is > 0 and < 1.1 && (miss - toward * share).Length < 0.15 * miss.Length;
    }

    private static List<int> Nearest(Reading[] readings, int centre)
    {
        var farthestFirst = new PriorityQueue<int, double>();
        for (var i = 0; i < readings.Length; i++)
        {
            var distance = ((Vector3D)readings[i].Drive - readings[centre].Drive).LengthSquared;
            if (i != centre && farthestFirst.Count < Neighbours)
                farthestFirst.Enqueue(i, -distance);
            else if (i != centre)
                farthestFirst.EnqueueDequeue(i, -distance);
        }

        return [.. farthestFirst.UnorderedItems.Select(item => item.Element)];
    }
}
