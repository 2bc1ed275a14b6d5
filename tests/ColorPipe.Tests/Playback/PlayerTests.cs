using ColorPipe.Media;
using ColorPipe.Playback;

namespace ColorPipe.Tests;

/// <summary>The player on a clock that moves only when it sleeps, so that no result depends on the computer's speed.</summary>
public sealed class PlayerTests
{
    private static readonly PlayerOptions Headless = new() { Headless = true, CpuOnly = true, Engine = new() { Threads = 1 } };
    private static readonly TimeSpan Deadline = TimeSpan.FromSeconds(30);
    private readonly SimulatedClock _clock = new();
    private readonly List<(int Frame, double Time)> _shown = [];

    private IEnumerable<int> Frames => _shown.Select(shown => shown.Frame);

    [Theory]
    [InlineData(24000 / 1001.0)]
    [InlineData(25)]
    [InlineData(60)]
    public void Every_frame_is_shown_at_its_time(double rate)
    {
        var report = Play([new Numbered(500, rate)]).Run();
        Assert.Equal((500, 0, 0, rate), (report.Shown, report.Late, report.Dropped, report.FrameRate));
        Assert.Equal(Enumerable.Range(0, 500), Frames);
        Assert.All(_shown, shown => Assert.Equal(shown.Frame / rate, shown.Time, 1e-6));
        Assert.Equal(500 / rate, _clock.Now, 1e-6);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(5)]
    [InlineData(37)]
    public void A_loop_keeps_time_for_as_long_as_asked(int count)
    {
        var player = Play([new Numbered(count)], Headless with { Duration = TimeSpan.FromSeconds(10) });
        player.Loop = true;
        var report = player.Run();
        Assert.Equal((240, 0, 0), (report.Shown, report.Late, report.Dropped));
        Assert.Equal(Enumerable.Range(0, 240).Select(i => i % count), Frames);
        Assert.Equal(239 / 24.0, _shown[^1].Time, 1e-6);
    }

    [Fact]
    public void A_stall_drops_frames_and_leaves_the_clock_alone()
    {
        // Ten frames all fit in the read-ahead. After the stall frame 5 has been due for 0.75 of a frame.
        using var unread = new CountdownEvent(10);
        var player = Play([new Numbered(10) { OnRead = () => unread.Signal() }]);
        player.FrameShown += (_, frame) =>
        {
            Assert.True(unread.Wait(Deadline));
            _clock.Sleep(frame == 2 ? 3.75 / 24 : 0);
        };
        var report = player.Run();
        Assert.Equal([0, 1, 2, 5, 6, 7, 8, 9], Frames);
        Assert.Equal((8, 1, 2), (report.Shown, report.Late, report.Dropped));
        Assert.Equal(9 / 24.0, _shown[^1].Time, 1e-6);
    }

    [Fact]
    public async Task Another_thread_pauses_seeks_and_stops()
    {
        var player = Play([new Numbered(100)], Headless with { Hold = true });
        player.Paused = true;

        // The paused player hands over to this thread each time that it rests, and waits to be let go.
        using SemaphoreSlim resting = new(0), letGo = new(0);
        _clock.Slept += () =>
        {
            if (!player.Paused)
                return;
            resting.Release();
            Assert.True(letGo.Wait(Deadline));
        };
        async Task RestsAt(int frame)
        {
            Assert.True(await resting.WaitAsync(Deadline));
            Assert.Equal(frame, player.CurrentFrame);
        }

        var running = Task.Factory.StartNew(() => player.Run(), TaskCreationOptions.LongRunning);
        await RestsAt(0);
        foreach (var (asked, reached) in new[] { (40, 40), (39, 39), (1000, 99), (-3, 0), (97, 97) })
        {
            player.Seek(asked);
            letGo.Release();
            await RestsAt(reached);
        }

        player.Paused = false;
        letGo.Release();
        await RestsAt(99);
        player.Stop();
        letGo.Release();
        Assert.Equal(0, (await running.WaitAsync(Deadline)).Dropped);
        Assert.Equal([0, 40, 39, 99, 0, 97, 98, 99], Frames);
    }

    [Fact]
    public void A_broken_frame_is_named_once_and_the_rest_play()
    {
        var player = Play([new Numbered(30, broken: 7)], Headless with { Duration = TimeSpan.FromSeconds(2.5) });
        var notes = new System.Collections.Concurrent.ConcurrentBag<string>();
        player.Noted += (_, note) => notes.Add(note);
        player.Loop = true;
        var report = player.Run();
        Assert.Equal((60, 1), (report.Shown, report.Unreadable));
        Assert.Single(notes, note => note.Contains("frame 7", StringComparison.Ordinal));
    }

    [Fact]
    public void Sources_in_step_end_with_the_shortest_even_if_it_is_a_stream()
    {
        using var stream = FrameSource.OpenRaw(new MemoryStream(new byte[20 * 4 * 2 * 3]), 4, 2, "rgb24");
        var player = Play([new Numbered(30), stream]);
        player.Loop = true;
        player.Run();
        Assert.Equal(Enumerable.Range(0, 20), Frames);
    }

    [Fact]
    public void Sources_to_compare_must_be_of_one_size()
    {
        using var wider = FrameSource.OpenRaw(Stream.Null, 5, 2, "rgb24");
        Assert.Contains("5 × 2", Assert.Throws<ColorPipeException>(() => Play([new Numbered(1), wider])).Message);
    }

    [Fact]
    public void Cancellation_returns_the_report()
    {
        using var cancellation = new CancellationTokenSource();
        var player = Play([new Numbered(3)]);
        player.Loop = true;
        player.FrameShown += (_, _) => cancellation.Cancel();
        Assert.Equal(1, player.Run(cancellation.Token).Shown);
    }

    [Fact]
    public void A_changed_LUT_file_is_taken_up_and_a_broken_one_is_not()
    {
        using var scratch = new Scratch();
        var path = scratch["look.cube"];
        EngineLuts.Identity(2).Save(path);
        using ManualResetEventSlim reloaded = new(), refused = new();
        using var watcher = new LutWatcher(path);
        var player = Play([new Numbered(3)]);
        watcher.Start(
            lut =>
            {
                player.Lut = lut;
                reloaded.Set();
            },
            _ => refused.Set());
        player.Loop = true;
        player.FrameShown += (_, _) =>
        {
            // The simulated clock stands still here, so this shows only that a reload disturbs nothing.
            if (_shown.Count == 2)
            {
                Lut.Sample(3, _ => Rgb.Grey(0.25)).Save(path);
                Assert.True(reloaded.Wait(Deadline));
            }
            else if (_shown.Count == 4)
            {
                File.WriteAllText(path, "LUT_3D_SIZE 2\n0 0 0\n");
                Assert.True(refused.Wait(Deadline));
            }
            else if (_shown.Count == 6)
            {
                player.Stop();
            }
        };
        Assert.Equal(6, player.Run().Shown);
        Assert.Equal(0.25, player.Lut!.Apply(Rgb.Grey(1)).G, 1e-6);
    }

    private Player Play(FrameSource[] sources, PlayerOptions? options = null)
    {
        var player = new Player(sources, options ?? Headless) { Clock = _clock };
        player.FrameShown += (_, frame) => _shown.Add((frame, _clock.Now));
        return player;
    }

    private sealed class Numbered(int count, double? rate = null, int broken = -1)
        : FrameSource("numbered", new("raw", 4, 2, PixelFormat.Dpx10) { FrameCount = count, FrameRate = rate })
    {
        public Action? OnRead { get; init; }

        public override bool Read(int index, FrameView destination)
        {
            OnRead?.Invoke();
            return index == broken ? throw new ColorPipeException($"frame {index} is cut short.") : index < count;
        }

        internal override PictureReader? OpenFrame(int index, FrameBuffer buffer) => throw new NotSupportedException();
    }
}
