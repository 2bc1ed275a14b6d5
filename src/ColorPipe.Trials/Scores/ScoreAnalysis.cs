namespace ColorPipe.Trials;

/// <summary>How many viewers ticked an artefact on one stimulus.</summary>
/// <param name="Stimulus">The stimulus.</param>
/// <param name="Artefact">The artefact.</param>
/// <param name="Viewers">Those who ticked it.</param>
/// <param name="Of">Those who answered on the stimulus.</param>
public sealed record ArtefactCount(string Stimulus, string Artefact, int Viewers, int Of);

/// <summary>A viewer's free comment.</summary>
/// <param name="Stimulus">The stimulus.</param>
/// <param name="Subject">The viewer.</param>
/// <param name="Text">What they wrote.</param>
public sealed record ViewerComment(string Stimulus, string Subject, string Text);

/// <summary>The results of a viewing test. A figure that the scores cannot give is NaN.</summary>
public sealed class ScoreAnalysis
{
    private const int MaxViewers = 10_000;
    private const int MaxCriteria = 200;
    private const int SmallestFormalPanel = 15;

    private readonly List<string> _warnings = [];

    private ScoreAnalysis(IEnumerable<Score> all, AnalysisOptions options, CancellationToken cancellation)
    {
        var scores = all.Where(score => score.Role != ScoreRole.Training).ToList();
        Check(scores, options);
        var models = scores.Where(score => score is { Value: not null, Role: not ScoreRole.HiddenReference })
            .GroupBy(score => score.Criterion)
            .ToDictionary(given => given.Key, given => ViewerModel.Fit([.. given], cancellation));
        Viewers = ViewerScreening.Screen(scores, models.Values.OfType<ViewerModel>(), options, _warnings);
        var kept = Viewers.Where(viewer => !viewer.IsExcluded).Select(viewer => viewer.Subject).ToHashSet();
        if (kept.Count == 0)
            throw new ColorPipeException("every viewer is left out; leave out fewer.");
        var counted = scores.Where(score => kept.Contains(score.Subject) && score.Role != ScoreRole.HiddenReference).ToList();
        var ratings = counted.Where(score => score.Value is not null).ToList();
        var votes = counted.Where(score => score.Pair is { } pair && pair.A != pair.B).ToList();

        Normalisation = options.Normalise;
        var normalised = Normaliser.Apply(ratings, options.Normalise, _warnings).ToLookup(score => score.Criterion);
        Criteria = [.. ratings.GroupBy(score => score.Criterion).Select(given => CriterionResult.Of(
            [.. normalised[given.Key]], models[given.Key]?.Counting([.. given], cancellation), _warnings, cancellation))];
        var ordered = OrderedVote.Of(votes);
        Pairs = PairResult.Of(ordered);
        Ladders = JndLadder.Of(ordered, _warnings, cancellation);
        Metrics = MetricResult.Of(options.Metrics, Criteria, Ladders, new(ratings, ordered), _warnings);
        Artefacts = [.. counted.GroupBy(score => score.Stimulus).SelectMany(CountArtefacts)];
        Comments = [.. scores.Where(score => !string.IsNullOrWhiteSpace(score.Comment))
            .Select(score => new ViewerComment(score.Stimulus, score.Subject, score.Comment))];
        WarnOfPanel(ratings.Concat(votes).ToList());
    }

    /// <summary>How the means were normalised.</summary>
    public Normalisation Normalisation { get; }

    /// <summary>What limits the results, a sentence each.</summary>
    public IReadOnlyList<string> Warnings => _warnings;

    /// <summary>Every viewer, with the checks on each.</summary>
    public IReadOnlyList<ViewerResult> Viewers { get; }

    /// <summary>The ratings, by question.</summary>
    public IReadOnlyList<CriterionResult> Criteria { get; }

    /// <summary>The A, B or no-preference votes, by pair of conditions.</summary>
    public IReadOnlyList<PairResult> Pairs { get; }

    /// <summary>The just-noticeable differences of each clip and defect.</summary>
    public IReadOnlyList<JndLadder> Ladders { get; }

    /// <summary>How each objective metric agrees with the viewers.</summary>
    public IReadOnlyList<MetricResult> Metrics { get; }

    /// <summary>The artefacts that viewers ticked.</summary>
    public IReadOnlyList<ArtefactCount> Artefacts { get; }

    /// <summary>All comments outside training, those of viewers who are left out too.</summary>
    public IReadOnlyList<ViewerComment> Comments { get; }

    /// <summary>Analyses a test's scores.</summary>
    /// <exception cref="ColorPipeException">
    /// There is nothing to analyse, or the scores and options contradict each other.
    /// </exception>
    public static ScoreAnalysis Of(
        IEnumerable<Score> scores, AnalysisOptions? options = null, CancellationToken cancellation = default) =>
        new(scores, options ?? new(), cancellation);

    private static void Check(List<Score> scores, AnalysisOptions options)
    {
        if (scores.Count == 0)
            throw new ColorPipeException("there are no scores outside training; run the test first.");
        var subjects = scores.Select(score => score.Subject).ToHashSet();
        if (subjects.Count > MaxViewers || scores.DistinctBy(score => score.Criterion).Count() > MaxCriteria)
        {
            throw new ColorPipeException(FormattableString.Invariant(
                $"the scores are above the limit of {MaxViewers:N0} viewers or {MaxCriteria} criteria; split them."));
        }

        if (options.Without.FirstOrDefault(name => !subjects.Contains(name)) is { } unknown)
            throw new ColorPipeException($"no viewer is called {Table.Quote(unknown)}; the viewers are {Stats.List(subjects)}.");
        if (scores.Find(score => score.Value is { } value && !(Math.Abs(value) <= 1e9)) is { } wild)
        {
            throw new ColorPipeException(
                $"the score of {Table.Quote(wild.Subject)}{Stats.For(wild.Stimulus)} is beyond ±1e9; correct it.");
        }

        foreach (var criterion in scores.Where(score => score.Value is not null).GroupBy(score => score.Criterion))
        {
            if (criterion.DistinctBy(score => score.Scale).Count() > 1)
                throw new ColorPipeException($"the ratings{Stats.For(criterion.Key)} are on two scales; analyse them apart.");
        }
    }

    private static IEnumerable<ArtefactCount> CountArtefacts(IGrouping<string, Score> stimulus)
    {
        var viewers = stimulus.DistinctBy(score => score.Subject).Count();
        return stimulus.SelectMany(score => score.Artefacts.Select(artefact => (score.Subject, Artefact: artefact))).Distinct()
            .CountBy(tick => tick.Artefact).OrderByDescending(count => count.Value)
            .Select(count => new ArtefactCount(stimulus.Key, count.Key, count.Value, viewers));
    }

    private void WarnOfPanel(List<Score> answers)
    {
        var panel = answers.DistinctBy(score => score.Subject).Count();
        var judged = Criteria.SelectMany(criterion => criterion.Stimuli).Select(mean => (mean.Name, mean.Viewers))
            .Concat(Pairs.Select(pair => (Name: $"{pair.First} : {pair.Second}", pair.Viewers))).ToList();
        List<string> Under(int viewers) => [.. judged.Where(item => item.Viewers < viewers).Select(item => item.Name)];
        if (judged.Exists(item => item.Viewers > 1) && Under(2) is [_, ..] lone)
            _warnings.Add($"only one viewer judged {Stats.List(lone)}; check the spelling.");
        if (panel is > 0 and < SmallestFormalPanel)
        {
            _warnings.Add(FormattableString.Invariant(
                $"a panel of {panel} is too small for a formal test, for which ITU-R BT.500 asks {SmallestFormalPanel} viewers; ")
                + "report the results as informal, with Student's intervals.");
        }
        else if (Under(SmallestFormalPanel) is [_, ..] thin)
        {
            _warnings.Add(FormattableString.Invariant(
                $"the panel is too small for {Stats.List(thin)}, which fewer than {SmallestFormalPanel} viewers judged."));
        }

        var again = answers.Count - answers.DistinctBy(score => (score.Subject, score.Criterion, score.Clip, score.Stimulus))
            .Count();
        if (again > 0 && !answers.Exists(score => score.Role == ScoreRole.Repeat))
        {
            _warnings.Add(FormattableString.Invariant(
                $"a viewer scored a stimulus again in {again} of the scores; these are taken as repeats."));
        }
    }
}
