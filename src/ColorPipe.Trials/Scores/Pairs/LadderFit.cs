using MathNet.Numerics.Distributions;

namespace ColorPipe.Trials;

/// <summary>Finds a ladder's JND points, and their intervals by drawing the panel again from its own viewers.</summary>
internal sealed class LadderFit
{
    // The usual level of significance.
    private const double Significant = 0.05;

    private const int MaxRungs = 50;
    private const int Draws = 1000;
    private const int FewestForInterval = 3;

    // Beyond this gap, 95 % of viewers agree, and a panel cannot tell it from any wider one.
    private const double WidestMeasuredGap = 2.5;

    // A baseline within half a JND of the point before stands in for it.
    private const double WidestChainedGap = 1.5;

    private readonly double[] _strengths;
    private readonly List<(int Weaker, int Stronger, (int Viewer, double ForWeaker)[] Votes)> _pairs;
    private readonly int _viewers;

    private LadderFit(List<OrderedVote> votes, double[] strengths)
    {
        var viewers = votes.Select(vote => vote.Score.Subject).Distinct().Order(StringComparer.Ordinal).Index()
            .ToDictionary(entry => entry.Item, entry => entry.Index);
        _strengths = strengths;
        _viewers = viewers.Count;
        _pairs =
        [
            .. from vote in votes
               group vote by (Weaker: Rung(vote.First), Stronger: Rung(vote.Second)) into pair
               orderby pair.Key
               let cast = OrderedVote.ByViewer(pair).Select(own => (viewers[own.Key], own.Value)).ToArray()
               select (pair.Key.Weaker, pair.Key.Stronger, cast),
        ];

        int Rung(OrderedVote.Side side) => Array.IndexOf(strengths, side.Strength);
    }

    /// <summary>Null, with a warning, where the votes make no ladder.</summary>
    public static JndLadder? Of(
        string clip, string defect, List<OrderedVote> votes, List<string> warnings, CancellationToken cancellation)
    {
        var title = $"the ladder{Stats.For(OrderedVote.StimulusName(clip, defect))}";
        var sides = votes.SelectMany(vote => new[] { vote.First, vote.Second }).Distinct().OrderBy(side => side.Strength)
            .ToList();
        if (sides.Count > MaxRungs || sides.DistinctBy(side => side.Strength).Count() < sides.Count)
        {
            warnings.Add(FormattableString.Invariant(
                $"{title} has no JND points; it needs at most {MaxRungs} conditions, each with a strength of its own."));
            return null;
        }

        var linked = Linked(sides[0], votes);
        if (linked.Count < sides.Count)
        {
            warnings.Add($"{title} leaves out {Stats.List(sides.Except(linked).Select(side => side.Condition))}, "
                + $"which no chain of pairs joins to {Table.Quote(sides[0].Condition)}.");
        }

        sides.RemoveAll(side => !linked.Contains(side));
        var fit = new LadderFit(votes.FindAll(vote => linked.Contains(vote.First)), [.. sides.Select(side => side.Strength)]);
        var places = fit.Places([.. Enumerable.Repeat(1, fit._viewers)]);
        var measured = fit.HighestMeasured(places);
        var points = fit.Points(places, cancellation);
        var (right, wrong) = (votes.Count(vote => vote.ForFirst == 1), votes.Count(vote => vote.ForFirst == 0));
        if (wrong > right && Stats.SignTest(right, wrong) < Significant)
            warnings.Add($"in {title} viewers prefer the higher strengths; strengths must rise with the defect.");
        else if (places[^1] < points.Count)
            warnings.Add(FormattableString.Invariant(
                $"{title} reaches only {Math.Floor(places[^1] * 10) / 10:0.0} JND; add stronger rungs."));
        if (points.Exists(point => !point.IsChained && !double.IsNaN(point.Strength.Value)))
            warnings.Add($"{title} has inferred points; to chain them, test each JND point's rung against the stronger ones.");
        return new(clip, defect, fit._viewers,
            [.. sides.Select((side, i) => new JndRung(side.Condition, side.Strength, places[i], i <= measured))], points);
    }

    private static HashSet<OrderedVote.Side> Linked(OrderedVote.Side start, List<OrderedVote> votes)
    {
        HashSet<OrderedVote.Side> linked = [start];
        var pairs = votes.Select(vote => (vote.First, vote.Second)).ToHashSet();
        for (var known = 0; known < linked.Count;)
        {
            known = linked.Count;
            foreach (var (first, second) in pairs.Where(pair => linked.Contains(pair.First) || linked.Contains(pair.Second)))
                linked.UnionWith([first, second]);
        }

        return linked;
    }

    /// <summary>The scale for a panel that holds each viewer the given number of times.</summary>
    private double[] Places(int[] times) => JndScale.Fit(_strengths.Length, _pairs.ConvertAll(pair => new JndScale.Tally(
        pair.Weaker, pair.Stronger, pair.Votes.Sum(vote => times[vote.Viewer] * vote.ForWeaker),
        pair.Votes.Sum(vote => times[vote.Viewer]))));

    private int HighestMeasured(double[] places) => _pairs.Aggregate(0, (highest, pair) =>
        pair.Weaker <= highest && places[pair.Stronger] - places[pair.Weaker] <= WidestMeasuredGap
            ? Math.Max(highest, pair.Stronger)
            : highest);

    private List<JndPoint> Points(double[] places, CancellationToken cancellation)
    {
        var random = new Random(1);
        var draws = new double[_viewers < FewestForInterval ? 0 : Draws][];
        for (var draw = 0; draw < draws.Length; draw++)
        {
            cancellation.ThrowIfCancellationRequested();
            var times = new int[_viewers];
            for (var seat = 0; seat < _viewers; seat++)
                times[random.Next(_viewers)]++;
            draws[draw] = Places(times);
        }

        return [.. Enumerable.Range(1, 3).Select(jnd =>
        {
            var strength = Stats.Interpolate(places, _strengths, jnd);
            var isChained = _pairs.Exists(pair =>
                places[pair.Weaker] >= jnd - WidestChainedGap && places[pair.Weaker] < jnd && places[pair.Stronger] >= jnd);
            return new JndPoint(
                jnd, Interval(strength, [.. draws.Select(draw => Stats.Interpolate(draw, _strengths, jnd))]), isChained);
        })];
    }

    private Estimate Interval(double strength, double[] draws)
    {
        if (draws.Length == 0)
            return new(strength, double.NaN, double.NaN);
        var sorted = draws.Select(draw => double.IsNaN(draw) ? double.PositiveInfinity : draw).Order().ToArray();

        // Hesterberg's expanded percentiles: plain ones are too narrow for a small panel.
        var tail = (int)(sorted.Length * Normal.CDF(0, 1, -Stats.T95(_viewers - 1) * Math.Sqrt(_viewers / (_viewers - 1.0))));
        var (low, high) = (sorted[tail], sorted[^(tail + 1)]);
        if (double.IsNaN(strength))
            return new(strength, Math.Min(low, _strengths[^1]), double.PositiveInfinity);

        // A panel that votes as one draws the same every time, yet places the point only between two rungs.
        return high - low < 1e-6 * (_strengths[^1] - _strengths[0])
            ? new(strength, _strengths.Last(rung => rung <= strength), _strengths.First(rung => rung >= strength))
            : new(strength, Math.Min(low, strength), Math.Max(high, strength));
    }
}
