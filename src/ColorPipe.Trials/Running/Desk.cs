using System.Collections.Concurrent;

namespace ColorPipe.Trials;

/// <summary>What the operator's page sends. The value is the step that was seen, a trial or a frame.</summary>
internal sealed record Order(string? Action, int Value);

/// <summary>All that the operator can see and do. It too names no condition, so that the test stays double-blind.</summary>
internal sealed class Desk(Timeline timeline, Conductor conductor, BallotBox box, Booth booth, IReadOnlyList<ViewerCode> codes)
{
    private const int MostWarnings = 5;

    private readonly ConcurrentQueue<string> _warnings = new();

    public void Warn(string warning)
    {
        _warnings.Enqueue(warning);
        if (_warnings.Count > MostWarnings)
            _warnings.TryDequeue(out _);
    }

    public object View()
    {
        var plan = timeline.Plan;
        var standing = conductor.Standing;
        var segment = timeline.Segments[standing.Index];
        var frames = plan.ClipOf(segment.Trial).Frames;
        var owed = plan.QuestionsOf(segment.Trial).Where(question => !question.IsOptional).ToList() is { Count: > 0 } required
            ? required
            : [.. plan.QuestionsOf(segment.Trial)];
        var coming = timeline.Segments.Skip(standing.Index + 1).Take(plan.Protocol.Phases.Count + 1)
            .FirstOrDefault(later => timeline.CueOf(later) is not null);
        var between =
            timeline.Segments.Skip(standing.Index).TakeWhile(earlier => coming is not null && earlier != coming).ToList();
        return new
        {
            plan.Protocol.Title,
            Step = standing.Index,
            Live = standing.IsLive,
            standing.Paused,
            segment.Waits,
            Card = segment.IsCard,
            Trial = segment.Trial.Number,
            Trials = plan.Trials.Count,
            segment.Trial.Sitting,
            Sittings = plan.Trials[^1].Sitting,
            SittingSeconds = standing.InSitting.TotalSeconds,
            SittingLimit = 60 * plan.Protocol.SittingMinutes,
            Screen = timeline.TextOf(segment) ?? string.Join(" | ", segment.Phase.Show),
            Voting = standing.IsLive && timeline.QuestionsOf(segment).Count > 0,
            SecondsLeft = segment.Waits ? (double?)null : (segment.Length - standing.Offset) / plan.FrameRate,
            Frame = standing.Offset % frames,
            Frames = segment is { Waits: true, Phase: { HasPicture: true, Still: false } } ? frames : 1,
            Cue = timeline.CueOf(segment),
            NextCue = coming is null ? null : timeline.CueOf(coming),
            NextCueSeconds = between.Exists(earlier => earlier.Waits)
                ? (double?)null
                : (between.Sum(earlier => earlier.Length) - standing.Offset) / plan.FrameRate,
            Owed = owed.Count,
            Viewers = codes.Select(code => new
            {
                code.Viewer,
                code.Code,
                Present = booth.IsPresent(code.Viewer),
                Answered = owed.Count(question => box.AnswerOf(code.Viewer, segment.Trial.Number, question.Id).Length > 0),
            }),
            Warnings = _warnings.ToArray(),
        };
    }

    /// <summary>False for an order that means nothing.</summary>
    public bool Obey(Order? order)
    {
        switch (order?.Action)
        {
            case "next":
                conductor.Next(order.Value);
                return true;
            case "pause" or "play":
                conductor.Pause(order.Action == "pause");
                return true;
            case "frame":
                conductor.Hold(order.Value);
                return true;
            case "trial" when timeline.IndexOf(new(order.Value, 0)) is >= 0 and var index:
                conductor.GoTo(index);
                return true;
            default:
                return false;
        }
    }
}
