using System.Diagnostics;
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
    private readonly Lock _gate = new();
    private readonly Stopwatch _inPhase = new(), _inSitting = new();
    private int _index, _frame, _dropped;
    private int? _sought;
    private bool _isLive, _isSteered;

    public Conductor(Timeline timeline, Player player, int first)
    {
        (_timeline, _player, _index) = (timeline, player, first);
        Seek(_frame = Current.Start);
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
                return new(_index, _frame - Current.Start, _isLive, _player.Paused, _inSitting.Elapsed);
        }
    }

    private Segment Current => _timeline.Segments[_index];

    /// <summary>Ends the segment, if it is still the one that the operator saw: a double tap then ends only one.</summary>
    public void Next(int seen)
    {
        lock (_gate)
        {
            if (seen == _index && _index + 1 < _timeline.Segments.Count)
                GoTo(_index + 1);
        }
    }

    public void GoTo(int index)
    {
        lock (_gate)
        {
            _isSteered = true;
            Seek(_timeline.Segments[index].Start);
            _player.Paused = false;
        }
    }

    public void Pause(bool paused)
    {
        lock (_gate)
            (_isSteered, _player.Paused) = (true, paused);
    }

    /// <summary>Holds one frame of the clip, in a phase that has no clock.</summary>
    public void Hold(int clipFrame)
    {
        lock (_gate)
        {
            if (!Current.Waits || Current.IsCard || _timeline.IndexAt(_sought ?? _frame) != _index)
                return;
            var frames = _timeline.Plan.ClipOf(Current.Trial).Frames;
            _player.Paused = true;
            Seek(Current.Start + (clipFrame % frames + frames) % frames);
        }
    }

    /// <summary>Closes the voting. Returns whether the plan was shown to its end.</summary>
    public bool End()
    {
        lock (_gate)
        {
            _isLive = false;
            return _index == _timeline.Segments.Count - 1;
        }
    }

    private void Seek(int frame)
    {
        _sought = frame;
        _player.Seek(frame);
    }

    private void OnShown(int frame)
    {
        lock (_gate)
        {
            // A frame that was on its way when a seek was made says nothing of where the trial stands.
            if (_sought is { } sought && frame != sought)
                return;
            var (wasSought, segment) = (_sought is not null, Current);
            _sought = null;
            if (wasSought)
            {
                if (!_isLive || _timeline.IndexAt(frame) != _index)
                    Enter(_timeline.IndexAt(frame));
                _frame = frame;
                _inPhase.Restart();
            }
            else if (frame < segment.Start + segment.Length)
            {
                (_dropped, _frame) = (_dropped + Math.Max(frame - _frame - 1, 0), frame);
            }
            else if (segment.Waits)
            {
                Seek(segment.Start);
            }
            else
            {
                RunOn(segment, frame);
            }
        }
    }

    private void RunOn(Segment ended, int frame)
    {
        var late = Math.Max(_inPhase.Elapsed.TotalSeconds - ended.Length / _player.FrameRate, 0);
        var lost = _dropped + ended.Start + ended.Length - 1 - _frame;
        if (ended.Phase is { HasPicture: true, Still: false } && !_isSteered && (lost > 0 || late > MostLateSeconds))
        {
            Faltered?.Invoke(FormattableString.Invariant(
                $"Trial {ended.Trial.Number}, phase {ended.Step + 1}, dropped {lost} frames and ran {late:0.0} s over; ")
                + "replay it, or render the plan.");
        }

        var next = _timeline.Segments[_index + 1];
        if (frame > next.Start || late > MostLateSeconds)
        {
            Seek(next.Start);
            return;
        }

        Enter(_index + 1);
        _inPhase.Restart();
    }

    private void Enter(int index)
    {
        (_index, _isLive, _isSteered, _dropped) = (index, true, _player.Paused, 0);
        _frame = Current.Start;
        if (Current.IsCard)
            _inSitting.Reset();
        else
            _inSitting.Start();
        Entered?.Invoke(Current);
    }
}
