using ColorPipe.Media;
using ColorPipe.Playback;

namespace ColorPipe.Benchmarks;

internal sealed class PlaybackSuite : ISuite
{
    /// <summary>More than the read-ahead holds, so that every frame of the loop is read from its file each time round.</summary>
    private const int Files = 24;

    public string Name => "playback";

    public string Summary => "Headless playback of 10-bit DPX while the LUT file keeps changing [SECONDS for 2K, 60]";

    public int Run(string[] arguments)
    {
        var seconds = arguments is [var given] ? double.Parse(given, CultureInfo.InvariantCulture) : 60;
        Console.WriteLine($"{"65³ LUT",-12}{"fps",5}{"seconds",9}{"shown",7}{"late",6}{"dropped",9}{"reloads",9}  engine");
        var goal = Play(2048, 1080, 24, seconds);
        Play(2048, 1080, 60, seconds / 6);
        Play(3840, 2160, 24, seconds / 6);
        return goal.Dropped == 0 ? 0 : 1;
    }

    private static PlaybackReport Play(int width, int height, double rate, double seconds)
    {
        var folder = Directory.CreateTempSubdirectory("colorpipe-playback-").FullName;
        try
        {
            var picture = new Picture(width, height, PixelFormat.Dpx10);
            TestPictures.Grain(PixelFormat.Dpx10, width, height).CopyTo(picture.View.Plane(0));
            for (var frame = 0; frame < Files; frame++)
                picture.Save(Path.Combine(folder, $"scan.{frame:D4}.dpx"));
            var (path, reloads) = (Path.Combine(folder, "look.cube"), 0);
            TestPictures.Look(65).Save(path);

            using var source = FrameSource.Open(Path.Combine(folder, "scan.%04d.dpx"));
            using var watcher = new LutWatcher(path);
            var player = new Player(
                [source], new() { Headless = true, FrameRate = rate, Duration = TimeSpan.FromSeconds(seconds) })
            {
                Lut = Lut.Load(path),
                Loop = true,
            };
            watcher.Start(lut => (player.Lut, reloads) = (lut, reloads + 1), error => Console.Error.WriteLine(error.Message));
            using var colourist = new Timer(_ => File.SetLastWriteTimeUtc(path, DateTime.UtcNow), null, 1000, 5000);
            var report = player.Run();
            Console.WriteLine(
                $"{$"{width}×{height}",-12}{rate,5}{seconds,9:0.#}{report.Shown,7}{report.Late,6}{report.Dropped,9}" +
                $"{reloads,9}  {report.Engine}");
            return report;
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }
}
