namespace ColorPipe.Trials;

/// <summary>
/// The mean of a group of ratings. Each viewer counts once, with the mean of their own ratings in the group, because one
/// person's ratings are not independent of each other.
/// </summary>
/// <param name="Name">The stimulus, condition, clip, seat distance or criterion.</param>
/// <param name="Viewers">N, the viewers who rated it.</param>
/// <param name="Ratings">The ratings that they gave.</param>
/// <param name="Mean">The mean opinion score.</param>
/// <param name="Deviation">S, the standard deviation among the viewers, over N − 1.</param>
/// <param name="Interval">Half the 95 % interval of ITU-R BT.500: 1.96 S / √N.</param>
/// <param name="StudentInterval">Half the 95 % interval by Student's t, which holds for small panels too.</param>
/// <param name="RatingDeviation">The standard deviation of the single ratings.</param>
public sealed record MeanScore(
    string Name, int Viewers, int Ratings, double Mean, double Deviation, double Interval, double StudentInterval,
    double RatingDeviation)
{
    internal static MeanScore Of(string name, IEnumerable<Score> ratings)
    {
        var means = ByViewer(ratings).Values;
        var values = ratings.Select(score => score.Value!.Value).ToArray();
        var deviation = Stats.Deviation(means);
        var error = deviation / Math.Sqrt(means.Count);
        return new(
            name, means.Count, values.Length, means.Average(), deviation, Stats.Z95 * error, Stats.T95(means.Count - 1) * error,
            Stats.Deviation(values));
    }

    /// <summary>Each viewer's mean, in which a repeated stimulus weighs no more than another.</summary>
    internal static Dictionary<string, double> ByViewer(IEnumerable<Score> ratings) =>
        ratings.GroupBy(score => score.Subject).ToDictionary(
            own => own.Key,
            own => own.GroupBy(score => score.Stimulus).Average(showings => showings.Average(score => score.Value!.Value)));
}
