using System.Collections.Concurrent;
using System.Net;

namespace ColorPipe.Trials;

/// <summary>What a phone sends: answers by question, for the trial that it was shown.</summary>
internal sealed record Ballot(int Trial, Dictionary<string, string?>? Answers);

/// <summary>All that a viewer can see and do. Nothing here looks at a trial's conditions.</summary>
internal sealed class Booth(Timeline timeline, Conductor conductor, BallotBox box)
{
    /// <summary>Phones and proxies drop a request that stays silent for much longer.</summary>
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(15);

    private readonly ConcurrentDictionary<string, long> _lastSeen = new();
    private volatile TaskCompletionSource _news = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private volatile string? _ending;

    public bool IsPresent(string viewer) =>
        _lastSeen.TryGetValue(viewer, out var tick) && Environment.TickCount64 - tick < 2 * LongestWait.TotalMilliseconds;

    /// <summary>Wakes the phones that are waiting for a change.</summary>
    public void Announce() =>
        Interlocked.Exchange(ref _news, new(TaskCreationOptions.RunContinuationsAsynchronously)).SetResult();

    public void Close(bool isFinished)
    {
        _ending = isFinished ? "finished" : "stopped";
        Announce();
    }

    /// <summary>The viewer's page, as soon as it differs from the one whose tag the phone has.</summary>
    public async Task<object> View(string viewer, string? knownTag, CancellationToken cancellation)
    {
        _lastSeen[viewer] = Environment.TickCount64;
        var timeout = Task.Delay(LongestWait, cancellation);
        while (true)
        {
            var news = _news.Task;
            var standing = conductor.Standing;
            var segment = timeline.Segments[standing.Index];
            var questions = standing.IsLive ? timeline.QuestionsOf(segment) : [];
            var state = _ending ?? (questions.Count > 0 ? "vote" : IdleState(standing, segment));
            var tag = $"{state}-{segment.Trial.Number}-{(questions.Count > 0 ? segment.Step : 0)}";
            if (tag == knownTag && _ending is null && await Task.WhenAny(news, timeout) == news)
                continue;
            var plan = timeline.Plan;
            return new
            {
                tag,
                state,
                viewer,
                plan.Protocol.Title,
                plan.Protocol.Instructions,
                Trial = segment.Trial.Number,
                Trials = plan.Trials.Count,
                Training = segment.Trial.Role == ScoreRole.Training,
                plan.ClipOf(segment.Trial).Hint,
                segment.Trial.Criterion,
                Questions = questions.Select(question => new
                {
                    question.Id,
                    Kind = JsonFields.Spell(question.Kind),
                    question.Text,
                    question.Help,
                    question.Least,
                    question.Most,
                    question.Labels,
                    question.Choices,
                    Optional = question.IsOptional,
                    Answer = box.AnswerOf(viewer, segment.Trial.Number, question.Id),
                }),
            };
        }
    }

    /// <summary>OK means that every answer is in the database; Conflict, that voting on it is closed.</summary>
    public async Task<HttpStatusCode> Cast(string viewer, Ballot? ballot)
    {
        if (ballot?.Answers is null || timeline.Plan.Trials.ElementAtOrDefault(ballot.Trial - 1) is not { } trial)
            return HttpStatusCode.BadRequest;
        var standing = conductor.Standing;
        var segment = timeline.Segments[standing.Index];
        var open = standing.IsLive && segment.Trial.Number == trial.Number ? timeline.QuestionsOf(segment) : [];
        if (open.Count == 0)
            await box.Flush();
        List<Vote> votes = [];
        foreach (var (id, given) in ballot.Answers)
        {
            var question = timeline.Plan.QuestionsOf(trial).FirstOrDefault(question => question.Id == id);
            if (question is null || given is null
                || (given.Length == 0 && question.IsOptional ? "" : question.Accept(given)) is not { } answer)
                return HttpStatusCode.BadRequest;

            // A phone whose acknowledgement was lost sends the same vote again, perhaps after the close.
            if (open.Contains(question))
                votes.Add(new(viewer, trial.Number, id, answer));
            else if (box.AnswerOf(viewer, trial.Number, id) != answer)
                return HttpStatusCode.Conflict;
        }

        return votes.Count == 0 || await box.Cast(votes) ? HttpStatusCode.OK : HttpStatusCode.ServiceUnavailable;
    }

    /// <summary>What the page says while no question is open.</summary>
    private string IdleState(Standing standing, Segment segment)
    {
        if (!standing.IsLive || segment.Step < 0)
            return "wait";
        if (!segment.IsCard)
            return "watch";
        return standing.Index == timeline.Segments.Count - 1 ? "finished" : "break";
    }
}
