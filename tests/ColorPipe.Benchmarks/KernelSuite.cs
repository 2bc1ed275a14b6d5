using System.Diagnostics;
using BenchmarkDotNet.Jobs;

namespace ColorPipe.Benchmarks;

/// <summary>The CPU engine beside ffmpeg's lut3d, on the same UHD frames in memory. The best frame counts.</summary>
internal sealed class KernelSuite : ISuite
{
    private const int Width = TestPictures.Width, Height = TestPictures.Height, Frames = 10;

    /// <summary>The case that has a goal is run this many times, to outlast a slow spell of the machine.</summary>
    private const int HeadlineRounds = 4;

    // ffmpeg's lut3d has SIMD for these two formats alone.
    private static readonly Peer Words = new("gbrp16le", SampleType.Bits16), Floats = new("gbrpf32le", SampleType.SingleFloat);

    private static readonly (string Name, PixelFormat Format, Peer Peer, double Must, double Aim)[] Rows =
    [
        ("packed 10-bit", PixelFormat.Dpx10, Words, 2.5, 3.5),
        ("16-bit planar", new(ChannelLayout.PlanarRgb, SampleType.Bits16), Words, 1.7, 2.5),
        ("float RGBA", new(ChannelLayout.Rgba, SampleType.SingleFloat), Floats, 1.5, 2),
    ];

    public string Name => "kernel";

    public string Summary =>
        "The CPU engine against ffmpeg's lut3d; with --brief, only 65³ on one thread with grain; --dry only tries that it runs.";

    public int Run(string[] arguments)
    {
        var folder = Directory.CreateTempSubdirectory("colorpipe-kernel-").FullName;
        try
        {
            var dry = arguments.Contains("--dry");
            var met = Compare(folder, dry || arguments.Contains("--brief"), dry);
            return met || dry ? 0 : 1;
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    private static bool Compare(string folder, bool brief, bool dry)
    {
        double Best(Action frame) => FrameTimer.BestMilliseconds(dry ? Job.Dry : FrameTimer.EachOf(Frames), folder, frame);

        var met = true;
        using (var engine = new CpuLutEngine(TestPictures.Look(2), new() { Threads = 1 }))
            Console.WriteLine($"{engine.Description}; {Width}×{Height}, tetrahedral, out of place; milliseconds a frame");
        Console.WriteLine($"{"picture",-8}{"LUT",-5}{"threads",-9}{"format",-15}{"memcpy",7}{"ours",8}{"ffmpeg",8}{"ratio",8}");
        var format = new PixelFormat(ChannelLayout.PlanarRgb, SampleType.SingleFloat);
        var output = new byte[Width * Height * 16];
        foreach (var name in brief ? ["grain"] : new[] { "grain", "noise" })
        {
            var picture = name == "grain" ? TestPictures.Grain(format) : TestPictures.Noise(format);
            var frames = Array.ConvertAll(Rows, row => Convert(new(picture, Width, Height, format), row.Format));
            foreach (var peer in new[] { Words, Floats })
                peer.Save(folder, new(picture, Width, Height, format));
            var idle = new[] { Words, Floats }.ToDictionary(peer => peer, peer => peer.Time(folder, "null", 1));
            foreach (var (size, threads) in brief ? [(65, 1)] : new[] { (65, 1), (65, 2), (33, 1), (33, 2) })
            {
                var headline = (name, size, threads) == ("grain", 65, 1);
                var (lut, cube) = (TestPictures.Look(size), Path.Combine(folder, $"{size}.cube"));
                lut.Save(cube);
                using var engine = new CpuLutEngine(lut, new() { Threads = threads });

                // The two take turns, so that a slow spell of the machine falls on both.
                var rounds = Enumerable.Range(0, headline && !dry ? HeadlineRounds : 1).Select(_ => (
                    Theirs: new[] { Words, Floats }.ToDictionary(peer => peer, peer => peer.Time(folder, Lut3d(cube), threads)),
                    Ours: Rows.Zip(frames, (row, frame) => Best(
                        () => engine.Apply(new(frame, Width, Height, row.Format), new(output, Width, Height, row.Format))))
                        .ToList())).ToList();
                foreach (var (index, row) in Rows.Index())
                {
                    var copy = Best(() => frames[index].CopyTo(output, 0));
                    var ours = rounds.Min(round => round.Ours[index]);
                    var theirs = rounds.Min(round => round.Theirs[row.Peer]) - idle[row.Peer];
                    met &= !headline || theirs / ours >= row.Must;
                    Console.WriteLine(
                        $"{name,-8}{size + "³",-5}{threads,-9}{row.Name,-15}"
                        + $"{copy,7:F1}{ours,8:F1}{theirs,8:F1}{theirs / ours,7:F1}×"
                        + (headline ? $"  must {row.Must}×, aim {row.Aim}×" : ""));
                }
            }
        }

        return met;
    }

    private static string Lut3d(string cube) =>
        $"lut3d=file='{cube.Replace('\\', '/').Replace(":", "\\:", StringComparison.Ordinal)}':interp=tetrahedral";

    private static byte[] Convert(ReadOnlyFrameView picture, PixelFormat format)
    {
        var bytes = new byte[Width * Height * format.BytesPerPixel * format.PlaneCount];
        PixelConverter.Convert(picture, new(bytes, Width, Height, format));
        return bytes;
    }

    private sealed record Peer(string Format, SampleType Sample)
    {
        public void Save(string folder, ReadOnlyFrameView picture)
        {
            var planes = Convert(picture, new(ChannelLayout.PlanarRgb, Sample));
            using var file = File.Create(Path.Combine(folder, Format));
            foreach (var plane in new[] { 1, 2, 0 })
                file.Write(planes, plane * (planes.Length / 3), planes.Length / 3);
        }

        /// <summary>Milliseconds for the filter's best frame, by ffmpeg's own clock: its start-up does not count.</summary>
        public double Time(string folder, string filter, int threads)
        {
            string[] arguments =
            [
                "-nostdin", "-nostats", "-filter_threads", $"{threads}",
                "-f", "rawvideo", "-pix_fmt", Format, "-s", $"{Width}x{Height}", "-i", Path.Combine(folder, Format),
                "-vf", $"loop=loop={Frames - 1}:size=1,bench=start,{filter},bench=stop", "-f", "null", "-",
            ];
            using var process = Process.Start(new ProcessStartInfo("ffmpeg", arguments) { RedirectStandardError = true })!;
            var log = process.StandardError.ReadToEnd();
            process.WaitForExit();
            var times = log.Split(' ', '\r', '\n').Where(word => word.StartsWith("min:", StringComparison.Ordinal)).ToList();
            return process.ExitCode == 0 && times.Count > 0
                ? 1000 * double.Parse(times[^1][4..], CultureInfo.InvariantCulture)
                : throw new InvalidOperationException($"ffmpeg: {log}");
        }
    }
}
