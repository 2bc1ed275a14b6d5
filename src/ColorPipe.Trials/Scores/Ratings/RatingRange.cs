namespace ColorPipe.Trials;

/// <summary>A question's scale: as stated, or else as the ratings show it.</summary>
/// <param name="Best">The end that means the best picture.</param>
/// <param name="Span">The distance between the ends.</param>
/// <param name="Step">The smallest gap between two ratings, and at most 1.</param>
internal readonly record struct RatingRange(double Best, double Span, double Step)
{
    public static RatingRange Of(IReadOnlyList<Score> ratings)
    {
        var values = ratings.Select(score => score.Value!.Value).Distinct().Order().ToArray();
        var scale = ratings[0].Scale ?? new(values[0], values[^1]);
        var step = values.Skip(1).Zip(values, (upper, lower) => upper - lower).Append(1).Min();
        return new(scale.Best, Math.Abs(scale.Best - scale.Worst), step);
    }

    /// <summary>Within a quarter of the scale, which is one grade of five, or within one grade of a scale of four.</summary>
    public bool Agree(double first, double second) =>
        Math.Abs(first - second) <= Math.Max(Span / 4, Math.Min(Step, Span / 3)) * (1 + 1e-9);
}
