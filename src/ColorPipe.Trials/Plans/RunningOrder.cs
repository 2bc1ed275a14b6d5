namespace ColorPipe.Trials;

/// <summary>Draws the trials of a plan, their order and their sittings.</summary>
internal sealed class RunningOrder(PlanSpec plan)
{
    private readonly ProtocolSpec _protocol = plan.Protocol;
    private readonly string _reference = plan.Conditions.First(condition => condition.Role == ConditionRole.Reference).Name;
    private SeededRandom _random = new((ulong)plan.Seed);

    public List<PlannedTrial> Draw()
    {
        var tests = Blind(Cells(plan.Clips.Where(clip => !clip.Training)));
        if (tests.Count == 0)
            throw new ColorPipeException("no clip meets a test condition; check the lists' training, role and series columns.");
        var repeats = _random.Shuffled(tests).Take(Share(_protocol.Repeats, tests.Count)).ToList();
        var hidden = Blind(Rounds(tests, trial => trial.Clip).Take(Share(_protocol.HiddenReferences, tests.Count))
            .Select(trial => trial with { Test = _reference, Reference = _reference, Role = ScoreRole.HiddenReference }));
        var seen = new HashSet<PlannedTrial>();
        var counted = Spread([.. tests, .. repeats, .. hidden])
            .Select(trial => trial.Role != ScoreRole.Test || seen.Add(trial) ? trial : trial with { Role = ScoreRole.Repeat });
        List<PlannedTrial> trials = [.. Training(tests), .. counted];
        return trials.Count > PlanSpec.MostTrials ? throw TooMany() : Seat(trials);
    }

    /// <summary>Rounded up, so that a small plan has one too.</summary>
    private static int Share(double share, int count) => (int)Math.Ceiling(share * count - 1e-9);

    private static ColorPipeException TooMany() =>
        new($"the plan would have more than the limit of {PlanSpec.MostTrials} trials; use fewer clips or conditions.");

    private List<PlannedTrial> Cells(IEnumerable<PlannedClip> clips)
    {
        var tests = plan.Conditions.Where(condition => condition.Role == ConditionRole.Test).OrderBy(test => test.Level).ToList();
        IEnumerable<string> Rivals(PlannedCondition test) => tests.TakeWhile(other => other != test)
            .Where(other => _protocol.Pairing == Pairing.Series && other.Series == test.Series)
            .Select(other => other.Name).Prepend(_reference);
        IEnumerable<string?> Criteria(PlannedClip clip) =>
            clip.Criterion is null && _protocol.OneCriterion ? _protocol.Criteria : Enumerable.Repeat(clip.Criterion, 1);
        var cells =
            from clip in clips
            from test in tests
            where clip.Suits(test.Series)
            from rival in Rivals(test)
            from criterion in Criteria(clip)
            select new PlannedTrial { Clip = clip.Name, Test = test.Name, Reference = rival, Criterion = criterion };
        return cells.Take(PlanSpec.MostTrials + 1).ToList() is { Count: <= PlanSpec.MostTrials } all ? all : throw TooMany();
    }

    /// <summary>
    /// Deals out the orders, or the four split-screen configurations, from a shuffled pack. Each comes up equally often, over
    /// the plan and nearly so for each condition, so that a liking for one side favours no condition.
    /// </summary>
    private List<PlannedTrial> Blind(IEnumerable<PlannedTrial> trials)
    {
        bool[] orders = _protocol.HasHiddenOrder ? [false, true] : [false];
        PictureHalf?[] halves =
            _protocol.Phases.Any(phase => phase.Layout == PaneLayout.Split) ? [PictureHalf.Left, PictureHalf.Right] : [null];
        var pack = new Queue<(bool TestIsA, PictureHalf? Half)>();
        List<PlannedTrial> dealt = [];
        foreach (var trial in _random.Shuffled(trials).GroupBy(trial => trial.Test).SelectMany(group => group))
        {
            if (pack.Count == 0)
                pack = new(_random.Shuffled(halves.SelectMany(half => orders.Select(order => (order, half)))));
            var (testIsA, half) = pack.Dequeue();
            dealt.Add(trial with { TestIsA = testIsA, Half = half });
        }

        return dealt;
    }

    /// <summary>
    /// Every condition or ladder in turn, so that viewers meet the whole range; of a ladder, its plainest pair first.
    /// </summary>
    private List<PlannedTrial> Training(List<PlannedTrial> tests)
    {
        var pool = Cells(plan.Clips.Where(clip => clip.Training)) is { Count: > 0 } own ? own : tests;
        double Gap(PlannedTrial trial) => (plan.Condition(trial.Test).Level ?? 0) - (plan.Condition(trial.Reference).Level ?? 0);
        var rounds = Rounds(pool, trial => plan.Condition(trial.Test).Series ?? trial.Test, Gap);
        return Spread(Blind(
            Enumerable.Range(0, _protocol.Training).Select(i => rounds[i % rounds.Count] with { Role = ScoreRole.Training })));
    }

    /// <summary>One trial of each group, then another of each, and so on.</summary>
    private List<PlannedTrial> Rounds(
        List<PlannedTrial> trials, Func<PlannedTrial, string> groupOf, Func<PlannedTrial, double>? priority = null) =>
        [.. _random.Shuffled(trials).OrderByDescending(priority ?? (_ => 0)).GroupBy(groupOf)
            .SelectMany(group => group.Index()).OrderBy(entry => entry.Index).Select(entry => entry.Item)];

    /// <summary>A random order in which no clip follows itself, if there is one. With a single clip, no pair does.</summary>
    private List<PlannedTrial> Spread(List<PlannedTrial> trials)
    {
        var isOneClip = trials.TrueForAll(trial => trial.Clip == trials[0].Clip);
        var waiting = _random.Shuffled(
            trials.Select(trial => (Trial: trial, Key: isOneClip ? $"{trial.Test}\n{trial.Reference}" : trial.Clip)));
        var counts = waiting.CountBy(entry => entry.Key).ToDictionary();
        List<PlannedTrial> order = [];
        for (string? last = null; waiting.Count > 0;)
        {
            // A clip that fills over half of the places left must take every other one from here on.
            var pressing = counts.FirstOrDefault(count => 2 * count.Value > waiting.Count && count.Key != last).Key;
            var index = waiting.FindIndex(entry => pressing is null ? entry.Key != last : entry.Key == pressing);
            (var next, last) = waiting[Math.Max(index, 0)];
            waiting.RemoveAt(Math.Max(index, 0));
            counts[last]--;
            order.Add(next);
        }

        return order;
    }

    /// <summary>The fewest sittings that keep to the limit, with the longest as short as it can be.</summary>
    private List<PlannedTrial> Seat(List<PlannedTrial> trials)
    {
        var lengths = trials.ConvertAll(plan.FramesIn);
        var room = (long)(_protocol.SittingMinutes * 60 * plan.FrameRate) - 2 * plan.FramesIn(_protocol.CardSeconds);
        if (lengths.Max() > room)
        {
            var clip = Table.Quote(trials[lengths.IndexOf(lengths.Max())].Clip);
            throw new ColorPipeException(FormattableString.Invariant(
                $"a trial of {clip} outlasts a sitting of {_protocol.SittingMinutes} minutes; shorten the clip."));
        }

        List<int> Fill(long limit)
        {
            var sitting = 1;
            var used = 0L;
            return lengths.ConvertAll(length =>
            {
                if (used + length > limit)
                {
                    sitting++;
                    used = 0;
                }

                used += length;
                return sitting;
            });
        }

        // Bisect for the shortest limit that needs no more sittings, which makes them even.
        var fewest = Fill(room)[^1];
        var least = lengths.Max();
        while (least < room)
        {
            var middle = (least + room) / 2;
            (least, room) = Fill(middle)[^1] > fewest ? (middle + 1, room) : (least, middle);
        }

        return [.. Fill(room).Select((sitting, i) => trials[i] with { Number = i + 1, Sitting = sitting })];
    }
}
