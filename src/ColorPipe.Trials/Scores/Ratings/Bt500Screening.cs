namespace ColorPipe.Trials;

/// <summary>The screening of observers in ITU-R BT.500, with the deviation over N − 1 as it defines it.</summary>
internal static class Bt500Screening
{
    /// <summary>Each viewer's outlying ratings. A repeat is a presentation of its own.</summary>
    public static Dictionary<string, Outliers> Count(IEnumerable<Score> ratings)
    {
        var counts = new Dictionary<string, Outliers>();
        var presentations = ratings.GroupBy(score => (score.Criterion, score.Stimulus, score.Subject))
            .SelectMany(showings => showings.Index())
            .GroupBy(showing => (showing.Item.Criterion, showing.Item.Stimulus, showing.Index), showing => showing.Item);
        foreach (var presentation in presentations)
        {
            var values = presentation.Select(score => score.Value!.Value).ToArray();
            var mean = values.Average();
            double Moment(int power) => values.Average(value => Math.Pow(value - mean, power));

            // Whole-number ratings land exactly on these limits, where rounding must not decide.
            const double Rounding = 1e-9;
            var isNormal = Moment(4) / Math.Pow(Moment(2), 2) is >= 2 - Rounding and <= 4 + Rounding;
            var limit = (isNormal ? 2 : Math.Sqrt(20)) * Stats.Deviation(values) * (1 - Rounding);
            foreach (var score in presentation)
            {
                // Where all agree, the limit is 0 and no one is an outlier.
                var side = limit > 0 && Math.Abs(score.Value!.Value - mean) >= limit ? Math.Sign(score.Value.Value - mean) : 0;
                var (above, below, seen) = counts.GetValueOrDefault(score.Subject);
                counts[score.Subject] = new(above + (side > 0 ? 1 : 0), below + (side < 0 ? 1 : 0), seen + 1);
            }
        }

        return counts;
    }

    internal readonly record struct Outliers(int Above, int Below, int Presentations)
    {
        /// <summary>(P + Q) / presentations > 0.05 and |P − Q| / (P + Q) &lt; 0.3, in whole numbers.</summary>
        public bool IsRejected => 20 * (Above + Below) > Presentations && 10 * Math.Abs(Above - Below) < 3 * (Above + Below);
    }
}
