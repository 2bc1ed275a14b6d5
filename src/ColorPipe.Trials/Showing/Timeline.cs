namespace ColorPipe.Trials;

/// <summary>One phase of one trial, or a sitting's card, and its frames on the timeline.</summary>
/// <param name="Trial">For a card, the first or last trial of the sitting.</param>
/// <param name="Step">The phase's index. The opening card has -1, and the closing one follows the last phase.</param>
/// <param name="Phase">What is shown and asked.</param>
/// <param name="Start">The first frame.</param>
/// <param name="Length">The frames that it lasts, or for one that waits, the frames after which it starts again.</param>
/// <param name="Waits">Whether it goes on until the operator ends it.</param>
/// <param name="IsCard">Whether it opens or closes a sitting.</param>
internal sealed record Segment(PlannedTrial Trial, int Step, Phase Phase, int Start, int Length, bool Waits, bool IsCard)
{
    public Position Position => new(Trial.Number, Step);
}

internal enum Pace
{
    /// <summary>Untimed phases and the start of each sitting wait for the operator.</summary>
    Attended,

    /// <summary>Nothing waits.</summary>
    Unattended,

    /// <summary>Nothing waits, and a break is only its card, since each sitting is a reel of its own.</summary>
    Reel,
}

/// <summary>A plan laid out frame by frame. Live runs and rendered reels both come from it.</summary>
internal sealed class Timeline
{
    /// <summary>Spare frames after a waiting segment: more than a late player can skip, so it never falls out of one.</summary>
    private const int Overrun = 32;

    /// <summary>Going back to the start costs a moment, so a waiting segment holds this long a run of its loop.</summary>
    private const double WaitingSeconds = 300;

    private readonly List<Segment> _segments = [];
    private readonly List<int> _starts = [];
    private readonly Pace _pace;

    public Timeline(PlanSpec plan, Pace pace, int? onlySitting = null)
    {
        Plan = plan;
        _pace = pace;
        var protocol = plan.Protocol;
        var card = new Phase { Show = [Pane.Grey], Seconds = protocol.CardSeconds };
        foreach (var sitting in plan.Trials.GroupBy(trial => trial.Sitting)
            .Where(group => (onlySitting ?? group.Key) == group.Key))
        {
            Add(sitting.First(), -1, card with { Text = $"SITTING {sitting.Key}", Untimed = true });
            foreach (var trial in sitting)
            {
                foreach (var (step, phase) in protocol.Phases.Index())
                    Add(trial, step, phase);
            }

            var rest = Math.Max(pace == Pace.Reel ? 0 : 60 * protocol.BreakMinutes, protocol.CardSeconds);
            Add(sitting.Last(), protocol.Phases.Count,
                sitting.Key == plan.Trials[^1].Sitting
                    ? card with { Text = "END" }
                    : card with { Text = "BREAK", Seconds = rest });
        }
    }

    public PlanSpec Plan { get; }

    public IReadOnlyList<Segment> Segments => _segments;

    public int FrameCount { get; private set; }

    public int IndexAt(int frame) => _starts.BinarySearch(frame) is var found && found >= 0 ? found : ~found - 1;

    /// <summary>-1 where there is no such segment.</summary>
    public int IndexOf(Position position) => _segments.FindIndex(segment => segment.Position == position);

    public string? TextOf(Segment segment) => segment.Phase.Text?
        .Replace("{trial}", $"{segment.Trial.Number}{(segment.Trial.Role == ScoreRole.Training ? " (TRAINING)" : "")}")
        .Replace("{criterion}", segment.Trial.Criterion)
        .Replace("{series}", SeriesOf(segment.Trial)).Trim() is { Length: > 0 } text ? text : null;

    /// <summary>Null where there is nothing to do, as when a condition stands in for the film.</summary>
    public string? CueOf(Segment segment) =>
        Plan.Protocol.Shows(Pane.Film) && Plan.ConditionIn(Pane.Film, segment.Trial) is not null
        ? null
        : segment.Phase.Cue?.Replace("{clip}", segment.Trial.Clip);

    public List<Question> QuestionsOf(Segment segment) =>
        [.. Plan.QuestionsOf(segment.Trial).Where(question => segment.Phase.Ask.Contains(question.Id))];

    /// <summary>A hidden reference has no series of its own, and a caption without one would give it away.</summary>
    private string? SeriesOf(PlannedTrial trial) => Plan.Condition(trial.Role == ScoreRole.HiddenReference
        ? Plan.Trials.Where(other => other.Role == ScoreRole.Test && other.Clip == trial.Clip)
            .MinBy(other => Math.Abs(other.Number - trial.Number))?.Test ?? trial.Test
        : trial.Test).Series;

    private void Add(PlannedTrial trial, int step, Phase phase)
    {
        var clip = Plan.ClipOf(trial);
        var waits = phase.Untimed && _pace == Pace.Attended;
        var length = waits ? (Plan.FramesIn(WaitingSeconds) / clip.Frames + 1L) * clip.Frames : Plan.FramesIn(phase, clip);
        if (FrameCount + length + Overrun > int.MaxValue)
            throw new ColorPipeException("the plan is above the limit of two thousand million frames; split it.");
        _segments.Add(new(trial, step, phase, FrameCount, (int)length, waits, step < 0 || step == Plan.Protocol.Phases.Count));
        _starts.Add(FrameCount);
        FrameCount += (int)length + (waits ? Overrun : 0);
    }
}
