using ColorPipe.Playback;

namespace ColorPipe.Trials;

/// <summary>What is on the screen, and so what may be voted on.</summary>
/// <param name="Index">The segment.</param>
/// <param name="Offset">The frame within it.</param>
/// <param name="IsLive">False until the first frame is up, and after the end.</param>
/// <param name="Paused">Whether the picture is held. Voting stays open.</param>
/// <param name="InSitting">The time since the sitting's opening card went.</param>
internal sealed record Standing(int Index, int Offset, bool IsLive, bool Paused, TimeSpan InSitting);

/// <summary>
/// Keeps the player on the timeline. The frame on the screen decides the phase, so voting cannot run ahead of the picture; and
/// a player that falls behind is put back at the start of the next phase, so that none is cut short or passed over.
/// </summary>
internal sealed class Conductor
{
    /// <summary>A phase that overran by more than this is reported, and the clock starts afresh.</summary>
    private const double MostLateSeconds = 0.1;

    private readonly Timeline _timeline;
    private readonly Player _player;
    private readonly TimeProvider _time;
    private readonly Lock _gate = new();
    private int _segmentIndex;
    private int _shownFrame;
    private int _droppedInPhase;
    private long _phaseStart;

    /// <summary>Null while a card opens or closes a sitting.</summary>
    private long? _sittingStart;

    /// <summary>The frame that the player was sent to, until it is shown.</summary>
    private int? _pendingSeek;

    private bool _isLive;

    /// <summary>The operator paused or moved in this phase, so its timing is not the player's fault.</summary>
    private bool _operatorIntervened;

    public Conductor(Timeline timeline, Player player, int firstSegment, TimeProvider time)
    {
        _timeline = timeline;
        _player = player;
        _time = time;
        _segmentIndex = firstSegment;
        _shownFrame = Current.Start;
        Seek(Current.Start);
        player.FrameShown += (_, frame) => OnShown(frame);
    }

    /// <summary>Raised as a segment's first frame goes up, before any other thread can learn of it.</summary>
    public event Action<Segment>? Entered;

    /// <summary>Raised with a sentence on a phase that was not shown as planned.</summary>
    public event Action<string>? Faltered;

    public Standing Standing
    {
        get
        {
            lock (_gate)
            {
                var inSitting = _sittingStart is { } start ? _time.GetElapsedTime(start) : TimeSpan.Zero;
                return new(_segmentIndex, _shownFrame - Current.Start, _isLive, _player.Paused, inSitting);
            }
        }
    }

    private Segment Current => _timeline.Segments[_segmentIndex];

    /// <summary>Ends the segment, if it is still the one that the operator saw: a double tap then ends only one.</summary>
    public void Next(int seen)
    {
        lock (_gate)
        {
            if (seen == _segmentIndex && _segmentIndex + 1 < _timeline.Segments.Count)
                GoTo(_segmentIndex + 1);
        }
    }

    public void GoTo(int index)
    {
        lock (_gate)
        {
            _operatorIntervened = true;
            Seek(_timeline.Segments[index].Start);
            _player.Paused = false;
        }
    }

    public void Pause(bool paused)
    {
        lock (_gate)
        {
            _operatorIntervened = true;
            _player.Paused = paused;
        }
    }

    /// <summary>Holds one frame of the clip, in a phase that has no clock.</summary>
    public void Hold(int clipFrame)
    {
        lock (_gate)
        {
            var isLeaving = _timeline.IndexAt(_pendingSeek ?? _shownFrame) != _segmentIndex;
            if (!Current.Waits || Current.IsCard || isLeaving)
                return;
            var frames = _timeline.Plan.ClipOf(Current.Trial).Frames;
            var wrappedFrame = (clipFrame % frames + frames) % frames;
            _player.Paused = true;
            Seek(Current.Start + wrappedFrame);
        }
    }

    /// <summary>Closes the voting. Returns whether the plan was shown to its end.</summary>
    public bool End()
    {
        lock (_gate)
        {
            _isLive = false;
            return _segmentIndex == _timeline.Segments.Count - 1;
        }
    }

    private void Seek(int frame)
    {
        _pendingSeek = frame;
        _player.Seek(frame);
    }

    private void OnShown(int frame)
    {
        lock (_gate)
        {
            if (_pendingSeek is not null)
                AwaitSeek(frame);
            else if (frame < Current.Start + Current.Length)
                AdvanceInPhase(frame);
            else if (Current.Waits)
                Seek(Current.Start);
            else
                LeavePhase(frame);
        }
    }

    private void AwaitSeek(int frame)
    {
        // A frame that was on its way when the seek was made says nothing of where the trial stands.
        if (frame != _pendingSeek)
            return;
        _pendingSeek = null;
        var index = _timeline.IndexAt(frame);
        if (!_isLive || index != _segmentIndex)
            Enter(index);
        _shownFrame = frame;
        _phaseStart = _time.GetTimestamp();
    }

    private void AdvanceInPhase(int frame)
    {
        _droppedInPhase += Math.Max(frame - _shownFrame - 1, 0);
        _shownFrame = frame;
    }

    private void LeavePhase(int frame)
    {
        var plannedSeconds = Current.Length / _player.FrameRate;
        var lateSeconds = Math.Max(_time.GetElapsedTime(_phaseStart).TotalSeconds - plannedSeconds, 0);
        ReportIfFaltered(lateSeconds);

        var next = _timeline.Segments[_segmentIndex + 1];
        if (frame > next.Start || lateSeconds > MostLateSeconds)
        {
            Seek(next.Start);
            return;
        }

        Enter(_segmentIndex + 1);
        _phaseStart = _time.GetTimestamp();
    }

    private void ReportIfFaltered(double lateSeconds)
    {
        var lastFrame = Current.Start + Current.Length - 1;
        var dropped = _droppedInPhase + lastFrame - _shownFrame;
        var isMovingPicture = Current.Phase is { HasPicture: true, Still: false };
        if (isMovingPicture && !_operatorIntervened && (dropped > 0 || lateSeconds > MostLateSeconds))
        {
            var phase = FormattableString.Invariant($"Trial {Current.Trial.Number}, phase {Current.Step + 1}");
            Faltered?.Invoke(FormattableString.Invariant(
                $"{phase}, dropped {dropped} frames and ran {lateSeconds:0.0} s over; replay it, or render the plan."));
        }
    }

    private void Enter(int index)
    {
        _segmentIndex = index;
        _shownFrame = Current.Start;
        _droppedInPhase = 0;
        _isLive = true;
        _operatorIntervened = _player.Paused;
        _sittingStart = Current.IsCard ? null : _sittingStart ?? _time.GetTimestamp();
        Entered?.Invoke(Current);
    }
}
