namespace ColorPipe.Trials;

/// <summary>Normalises by viewer, over all the questions that share a scale.</summary>
internal static class Normaliser
{
    public static IEnumerable<Score> Apply(List<Score> ratings, Normalisation method, List<string> warnings)
    {
        if (method == Normalisation.None)
            return ratings;
        var panel = ratings.GroupBy(score => (score.Criterion, score.Stimulus))
            .ToDictionary(group => group.Key, group => MeanScore.ByViewer(group).Values.Average());
        var viewers = ratings.GroupBy(score => (score.Subject, score.Scale)).ToDictionary(own => own.Key, own => (
            Mean: own.Average(score => score.Value!.Value),
            Bias: own.Average(score => score.Value!.Value - panel[(score.Criterion, score.Stimulus)]),
            Deviation: Stats.Deviation([.. own.Select(score => score.Value!.Value)])));
        var flat = viewers.Where(viewer => method != Normalisation.Bias && !(viewer.Value.Deviation > 0))
            .Select(viewer => viewer.Key).ToHashSet();
        if (flat.Count > 0 && ratings.GroupBy(score => score.Criterion)
            .Any(criterion => criterion.All(score => flat.Contains((score.Subject, score.Scale)))))
        {
            throw new ColorPipeException("no viewer's ratings vary, so there is no deviation to divide by; do not normalise.");
        }

        if (flat.Count > 0)
        {
            warnings.Add($"the ratings of {Stats.List(flat.Select(viewer => viewer.Subject))} never vary and cannot be "
                + "normalised; they are left out of the means.");
        }

        return from score in ratings
               where !flat.Contains((score.Subject, score.Scale))
               let viewer = viewers[(score.Subject, score.Scale)]
               select score with
               {
                   Value = method switch
                   {
                       Normalisation.Bias => score.Value - viewer.Bias,
                       Normalisation.Deviation => score.Value / viewer.Deviation,
                       _ => (score.Value - viewer.Mean) / viewer.Deviation,
                   },
               };
    }
}
