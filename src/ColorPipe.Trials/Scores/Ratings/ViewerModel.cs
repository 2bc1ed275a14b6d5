using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace ColorPipe.Trials;

/// <summary>One viewer in the ITU-T P.910 model, in the units of the scale.</summary>
/// <param name="Subject">The viewer.</param>
/// <param name="Bias">How much higher than the panel the viewer rates. The biases sum to zero.</param>
/// <param name="Inconsistency">The standard deviation of what bias and quality leave unexplained.</param>
public sealed record ViewerTraits(string Subject, Estimate Bias, Estimate Inconsistency);

/// <summary>One stimulus in the ITU-T P.910 model.</summary>
/// <param name="Stimulus">The stimulus.</param>
/// <param name="Quality">Its score, with biases removed and each viewer weighted by consistency.</param>
public sealed record StimulusQuality(string Stimulus, Estimate Quality);

/// <summary>ITU-T P.910 Annex E: rating = quality + the viewer's bias + the viewer's inconsistency × noise.</summary>
public sealed class ViewerModel
{
    private const int MaxRounds = 1000;
    private const int FewestViewers = 3;
    private const int FewestStimuli = 4;

    // As shares of the median inconsistency: the floor that keeps weights finite, and the level that shows a collapse to it.
    private const double NoiseFloorShare = 1e-4, CollapsedShare = 0.1;

    // A change of quality, as a share of the scale, that no reported figure would show.
    private const double Tolerance = 1e-10;

    // An erratic viewer has this many times the median inconsistency, at this significance for the whole panel.
    private const double ErraticRatio = 2, ErraticSignificance = 0.01;

    private readonly (int Stimulus, int Viewer, double Value)[] _ratings;
    private readonly double[] _quality;
    private readonly double[] _bias;
    private readonly double[] _noise;
    private readonly double[] _ratingCounts;
    private readonly RatingRange _range;

    private ViewerModel(IReadOnlyList<Score> ratings, string[] stimuli, string[] viewers, CancellationToken cancellation)
    {
        var stimulusIndex = stimuli.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        var viewerIndex = viewers.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        _ratings = [.. ratings.Select(score => (stimulusIndex[score.Stimulus], viewerIndex[score.Subject], score.Value!.Value))];
        _range = RatingRange.Of(ratings);
        _quality = new double[stimuli.Length];
        _bias = new double[viewers.Length];
        _noise = new double[viewers.Length];
        _ratingCounts = new double[viewers.Length];
        foreach (var rating in _ratings)
            _ratingCounts[rating.Viewer]++;

        AreWeightsCapped = SolveWithoutCollapse(cancellation);
        var residuals = _ratings.ToLookup(rating => rating.Stimulus, Residual);
        Stimuli = [.. stimuli.Select((name, j) => new StimulusQuality(name, Around(_quality[j], StandardError(residuals[j]))))];
        Viewers = [.. viewers.Select(TraitsOf)];
    }

    /// <summary>
    /// True where one viewer would have taken all the weight, so that none was given more than the median viewer.
    /// </summary>
    public bool AreWeightsCapped { get; }

    /// <summary>The quality of each stimulus, from the viewers who count.</summary>
    public IReadOnlyList<StimulusQuality> Stimuli { get; }

    /// <summary>The bias and inconsistency of each viewer against the whole panel, those who are left out too.</summary>
    public IReadOnlyList<ViewerTraits> Viewers { get; private set; }

    /// <summary>What the scale's steps alone add to a rating.</summary>
    private double RoundingNoise => _range.Step / Math.Sqrt(12);

    /// <summary>Null where there are too few viewers or stimuli to tell bias from quality.</summary>
    internal static ViewerModel? Fit(IReadOnlyList<Score> ratings, CancellationToken cancellation)
    {
        string[] stimuli = [.. ratings.Select(score => score.Stimulus).Distinct()];
        string[] viewers = [.. ratings.Select(score => score.Subject).Distinct()];
        return viewers.Length < FewestViewers || stimuli.Length < FewestStimuli
            ? null
            : new(ratings, stimuli, viewers, cancellation);
    }

    /// <summary>The qualities from some of this model's ratings, with its viewers kept to show why any were left out.</summary>
    internal ViewerModel? Counting(IReadOnlyList<Score> ratings, CancellationToken cancellation)
    {
        var model = ratings.Count == _ratings.Length ? this : Fit(ratings, cancellation);
        model?.Viewers = Viewers;
        return model;
    }

    /// <summary>A deviation with its chi-squared interval.</summary>
    internal static Estimate Spread(double deviation, double freedom) => new(
        deviation, deviation * Math.Sqrt(freedom / ChiSquared.InvCDF(freedom, 0.975)),
        deviation * Math.Sqrt(freedom / ChiSquared.InvCDF(freedom, 0.025)));

    /// <summary>
    /// Viewers with over twice the median inconsistency, where an F test at 1 % for the whole panel rules out chance.
    /// </summary>
    internal IEnumerable<string> Erratic()
    {
        var medianNoise = Math.Max(_noise.Median(), RoundingNoise);

        // A median carries about half the information of a mean.
        var panelFreedom = Math.Max(1, (_ratings.Length - _quality.Length - _bias.Length) / 2.0);
        bool IsErratic(int viewer)
        {
            if (!(_noise[viewer] > ErraticRatio * medianNoise && _ratingCounts[viewer] > 1))
                return false;
            var varianceRatio = Math.Pow(_noise[viewer] / medianNoise, 2);
            var pValue = 1 - FisherSnedecor.CDF(_ratingCounts[viewer] - 1, panelFreedom, varianceRatio);
            return pValue < ErraticSignificance / _bias.Length;
        }

        return Viewers.Where((_, i) => IsErratic(i)).Select(viewer => viewer.Subject);
    }

    private static double StandardError(IEnumerable<double> residuals) =>
        residuals.Count() < 2 ? double.NaN : residuals.PopulationStandardDeviation() / Math.Sqrt(residuals.Count());

    private static Estimate Around(double value, double error) =>
        new(value, value - Stats.Z95 * error, value + Stats.Z95 * error);

    private double Residual((int Stimulus, int Viewer, double Value) rating) =>
        rating.Value - _quality[rating.Stimulus] - _bias[rating.Viewer];

    private ViewerTraits TraitsOf(string name, int viewer) => new(
        name,
        Bias: Around(_bias[viewer], _noise[viewer] / Math.Sqrt(_ratingCounts[viewer])),
        Inconsistency: Spread(_noise[viewer], _ratingCounts[viewer]));

    /// <summary>
    /// The likelihood is unbounded: in a small panel one viewer can become the truth, with no noise and all the weight.
    /// Returns whether the weights had to be capped to prevent that.
    /// </summary>
    private bool SolveWithoutCollapse(CancellationToken cancellation)
    {
        Solve(floor: 0, rounds: 0, cancellation);
        var medianNoise = Math.Max(_noise.Median(), RoundingNoise);
        Solve(floor: NoiseFloorShare * medianNoise, MaxRounds, cancellation);
        var hasCollapsed = _noise.Min() < CollapsedShare * medianNoise;
        if (hasCollapsed)
            Solve(floor: medianNoise, MaxRounds, cancellation);
        return hasCollapsed;
    }

    /// <summary>Alternating projection, from plain means. No viewer is weighted as if less noisy than the floor.</summary>
    private void Solve(double floor, int rounds, CancellationToken cancellation)
    {
        Array.Clear(_bias);
        Array.Clear(_noise);
        Project(floor: 1);
        for (var round = 0; round < rounds && Project(floor) > Tolerance * _range.Span; round++)
            cancellation.ThrowIfCancellationRequested();
        var centre = _bias.Average();
        for (var i = 0; i < _bias.Length; i++)
            _bias[i] -= centre;
        for (var j = 0; j < _quality.Length; j++)
            _quality[j] += centre;
    }

    /// <summary>Updates quality, bias and noise in turn, and returns the largest change of quality.</summary>
    private double Project(double floor)
    {
        var sums = new double[_quality.Length];
        var weights = new double[_quality.Length];
        var change = 0.0;
        foreach (var (j, i, value) in _ratings)
        {
            var weight = 1 / Math.Max(_noise[i] * _noise[i], floor * floor);
            sums[j] += weight * (value - _bias[i]);
            weights[j] += weight;
        }

        for (var j = 0; j < _quality.Length; j++)
        {
            change = Math.Max(change, Math.Abs(sums[j] / weights[j] - _quality[j]));
            _quality[j] = sums[j] / weights[j];
        }

        Array.Clear(_bias);
        Array.Clear(_noise);
        foreach (var (j, i, value) in _ratings)
            _bias[i] += (value - _quality[j]) / _ratingCounts[i];
        foreach (var rating in _ratings)
            _noise[rating.Viewer] += Residual(rating) * Residual(rating);
        for (var i = 0; i < _noise.Length; i++)
            _noise[i] = Math.Sqrt(_noise[i] / _ratingCounts[i]);
        return change;
    }
}
