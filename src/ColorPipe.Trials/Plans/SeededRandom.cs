namespace ColorPipe.Trials;

/// <summary>SplitMix64. Unlike the runtime's generator, it gives the same numbers for a seed in every release.</summary>
internal struct SeededRandom(ulong seed)
{
    private ulong _state = seed;

    /// <summary>From 0 up to, but not including, 1.</summary>
    public double Next()
    {
        var bits = _state += 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return ((bits ^ (bits >> 31)) >> 11) / (double)(1UL << 53);
    }

    public List<T> Shuffled<T>(IEnumerable<T> items)
    {
        var list = items.ToList();
        for (var i = list.Count - 1; i > 0; i--)
        {
            var other = (int)(Next() * (i + 1));
            (list[i], list[other]) = (list[other], list[i]);
        }

        return list;
    }
}
