namespace ColorPipe.Trials;

/// <summary>
/// Finds the stimulus that a measurement is of, by its name or the path of its pictures. It never picks between two.
/// </summary>
internal sealed class StimulusNames(List<Score> ratings, List<OrderedVote> votes)
{
    private const int DeepestFolders = 6;

    /// <summary>The values under the names of their stimuli. Those that match none are left out with a warning.</summary>
    public List<MetricValue> Match(IReadOnlyList<MetricValue> values, List<string> warnings)
    {
        if (values.Count == 0)
            return [];
        var known = Known().Distinct().ToList();
        var exact = known.Select(entry => entry.Stimulus).ToHashSet();
        var byName = known.SelectMany(entry => new[] { entry.Stimulus, entry.Alias, WithoutExtension(entry.Stimulus) }
            .Select(name => (Key: Fold(name), entry.Stimulus))).Distinct().ToLookup(entry => entry.Key, entry => entry.Stimulus);
        var byPath = known.Where(entry => entry.File is not null)
            .SelectMany(entry => Tails(entry.File!).Select(tail => (Key: tail, entry.Stimulus))).Distinct()
            .ToLookup(entry => entry.Key, entry => entry.Stimulus);

        string? Find(MetricValue value)
        {
            string[] names = value.File is null ? [value.Stimulus] : [value.Stimulus, value.File];
            var candidates = names.SelectMany(name => new[] { byName[Fold(name)], byPath[Tails(name).FirstOrDefault("")] })
                .Concat(names.SelectMany(Runs).Select(run => byName[Fold(run)]))
                .Concat(names.SelectMany(Tails).Where(tail => tail.Contains('/')).Select(tail => byPath[tail]));
            return exact.Contains(value.Stimulus)
                ? value.Stimulus
                : candidates.FirstOrDefault(found => found.Count() == 1)?.First();
        }

        var matches = values.Select(value => (Value: value, Stimulus: Find(value))).ToList();
        var strays = matches.Where(match => match.Stimulus is null).Select(match => match.Value.Stimulus).ToList();
        if (strays.Count == values.Count)
        {
            throw new ColorPipeException($"the measurements of {Stats.List(strays)} match no stimulus; "
                + $"name each row or comparison file as its stimulus, such as {Stats.List(exact.Take(2))}.");
        }

        if (strays.Count > 0)
            warnings.Add($"the measurements of {Stats.List(strays)} match no one stimulus, and are left out.");
        return [.. matches.Where(match => match.Stimulus is not null).GroupBy(match => (match.Stimulus, match.Value.Metric))
            .Select(same => same.DistinctBy(match => match.Value.Value).Count() == 1
                ? same.First().Value with { Stimulus = same.Key.Stimulus! }
                : throw new ColorPipeException(
                    $"{Table.Quote(same.Key.Stimulus!)} has two values of {Table.Quote(same.Key.Metric)}, "
                    + $"from {Stats.List(same.Select(match => match.Value.Stimulus))}; keep one."))];
    }

    /// <summary>Letters and digits alone, so that "harbour/look-a" matches the file harbour_look-a.json.</summary>
    private static string Fold(string name) =>
        string.Join(' ', string.Concat(name.Select(letter => char.IsLetterOrDigit(letter) ? char.ToLowerInvariant(letter) : ' '))
            .Split(' ', StringSplitOptions.RemoveEmptyEntries));

    /// <summary>"blocking-0.5" has no extension.</summary>
    private static string WithoutExtension(string name) =>
        name.LastIndexOf('.') is > 0 and var dot && dot + 1 < name.Length && char.IsAsciiLetter(name[dot + 1])
            ? name[..dot]
            : name;

    private static string[] Parts(string path) =>
        [.. path.Split('/', '\\').Where(part => part is not ("" or "." or "..")).TakeLast(DeepestFolders)];

    /// <summary>The path from each of its folders on, longest first: two programs may have run in different folders.</summary>
    private static IEnumerable<string> Tails(string path) =>
        Parts(path) is var parts ? parts.Select((_, skip) => string.Join('/', parts[skip..])) : [];

    /// <summary>The path's ends, then those of its folder, which names a sequence.</summary>
    private static IEnumerable<string> Runs(string path) =>
        Tails(path).SelectMany(tail => new[] { tail, WithoutExtension(tail) })
            .Concat(path.AsSpan().ContainsAny('%', '#') ? Tails(string.Join('/', Parts(path).SkipLast(1))) : []);

    private IEnumerable<(string Stimulus, string Alias, string? File)> Known()
    {
        foreach (var score in ratings)
            yield return (score.Stimulus, OrderedVote.StimulusName(score.Clip, score.Condition), score.File);
        foreach (var (score, first, second, _) in votes)
        {
            yield return (OrderedVote.StimulusName(score.Clip, first.Condition), first.Condition, null);
            yield return (OrderedVote.StimulusName(score.Clip, second.Condition), second.Condition,
                first.Strength == 0 && second.Strength > 0 ? score.File : null);
        }
    }
}
