using System.Diagnostics;

namespace ColorPipe.Benchmarks;

/// <summary>The CPU engine beside ffmpeg's lut3d, on the same UHD frames in memory. The best run counts.</summary>
internal sealed class KernelSuite : ISuite
{
    private const int Width = TestPictures.Width, Height = TestPictures.Height;

    // ffmpeg's lut3d has SIMD for these two formats alone.
    private static readonly Peer Words = new("gbrp16le", SampleType.Bits16), Floats = new("gbrpf32le", SampleType.SingleFloat);

    private static readonly (string Name, PixelFormat Format, Peer Peer, double Must, double Aim)[] Rows =
    [
        ("packed 10-bit", PixelFormat.Dpx10, Words, 2.5, 3.5),
        ("16-bit planar", new(ChannelLayout.PlanarRgb, SampleType.Bits16), Words, 1.7, 2.5),
        ("float RGBA", new(ChannelLayout.Rgba, SampleType.SingleFloat), Floats, 1.5, 2),
    ];

    public string Name => "kernel";

    public string Summary => "The CPU engine against ffmpeg's lut3d; with --brief, only 65³ on one thread with grain.";

    public int Run(string[] arguments)
    {
        var folder = Directory.CreateTempSubdirectory("colorpipe-kernel-").FullName;
        try
        {
            return Compare(folder, arguments.Contains("--brief")) ? 0 : 1;
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    private static bool Compare(string folder, bool brief)
    {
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
            foreach (var (size, threads) in brief ? [(65, 1)] : new[] { (65, 1), (65, 2), (33, 1), (33, 2) })
            {
                var headline = (name, size, threads) == ("grain", 65, 1);
                var (lut, cube) = (TestPictures.Look(size), Path.Combine(folder, $"{size}.cube"));
                lut.Save(cube);
                using var engine = new CpuLutEngine(lut, new() { Threads = threads });
                var peers = new[] { Words, Floats }.ToDictionary(p => p, p => p.Time(folder, cube, threads, headline ? 3 : 1));
                foreach (var (row, frame) in Rows.Zip(frames))
                {
                    var copy = Best(() => frame.CopyTo(output, 0));
                    var ours = Best(
                        () => engine.Apply(new(frame, Width, Height, row.Format), new(output, Width, Height, row.Format)));
                    var theirs = peers[row.Peer];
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

    private static byte[] Convert(ReadOnlyFrameView picture, PixelFormat format)
    {
        var bytes = new byte[Width * Height * format.BytesPerPixel * format.PlaneCount];
        PixelConverter.Convert(picture, new(bytes, Width, Height, format));
        return bytes;
    }

    private static double Best(Action frame) => Enumerable.Range(0, 10).Min(_ =>
    {
        var start = Stopwatch.GetTimestamp();
        frame();
        return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
    });

    private sealed record Peer(string Format, SampleType Sample)
    {
        private const int FewFrames = 2, MoreFrames = 8;

        public void Save(string folder, ReadOnlyFrameView picture)
        {
            var planes = Convert(picture, new(ChannelLayout.PlanarRgb, Sample));
            using var file = File.Create(Path.Combine(folder, Format));
            foreach (var plane in new[] { 1, 2, 0 })
                file.Write(planes, plane * (planes.Length / 3), planes.Length / 3);
        }

        /// <summary>Milliseconds a frame, less those of the null filter.</summary>
        public double Time(string folder, string cube, int threads, int runs)
        {
            var path = cube.Replace('\\', '/').Replace(":", "\\:", StringComparison.Ordinal);
            return PerFrame($"lut3d=file='{path}':interp=tetrahedral") - Math.Max(0, PerFrame("null"));

            // Taking a short run from a long one spares ffmpeg its start, its reading of the LUT and its first page faults.
            double PerFrame(string filter) =>
                1000 * (Seconds(filter, MoreFrames) - Seconds(filter, FewFrames)) / (MoreFrames - FewFrames);

            double Seconds(string filter, int frames) => Enumerable.Range(0, runs).Min(_ => Processes.Seconds(
                "ffmpeg", "-nostdin", "-v", "error", "-filter_threads", $"{threads}",
                "-f", "rawvideo", "-pix_fmt", Format, "-s", $"{Width}x{Height}", "-i", Path.Combine(folder, Format),
                "-vf", $"loop=loop={frames - 1}:size=1,{filter}", "-f", "null", "-"));
        }
    }
}
