using System.Diagnostics;
using ColorPipe.Media;

namespace ColorPipe.Benchmarks;

/// <summary>The whole <c>compare</c> process on 2K files, beside ffmpeg's ssim filter, and how its memory grows.</summary>
internal sealed class CompareSuite : ISuite
{
    private const int Width = 2048, Height = 1080, FrameCount = 48;
    private const double MustFramesPerSecond = 10;

    private string _folder = "";

    public string Name => "compare";

    public string Summary => "compare on 48 pairs of 2K DPX files beside ffmpeg's ssim; memory. [speed|memory]";

    public int Run(string[] arguments)
    {
        _folder = Directory.CreateTempSubdirectory("colorpipe-compare-").FullName;
        try
        {
            WriteFrames("a", seed: 1);
            WriteFrames("b", seed: 3);
            bool Wanted(string part) => arguments.Length == 0 || arguments.Contains(part);
            return (!Wanted("speed") || Speed()) & (!Wanted("memory") || Memory()) ? 0 : 1;
        }
        finally
        {
            Directory.Delete(_folder, recursive: true);
        }
    }

    private string At(string name) => Path.Combine(_folder, name);

    /// <summary>Two files a side, which links name over and over.</summary>
    private void WriteFrames(string side, int seed)
    {
        var picture = new Picture(Width, Height, PixelFormat.Dpx10);
        for (var frame = 0; frame < 10 * FrameCount; frame++)
        {
            if (frame < 2)
            {
                TestPictures.Grain(picture.Format, Width, Height, seed + frame).CopyTo(picture.View.Plane(0));
                picture.Save(At($"{side}/{frame + 1}.dpx"));
            }
            else
            {
                File.CreateSymbolicLink(At($"{side}/{frame + 1}.dpx"), At($"{side}/{frame % 2 + 1}.dpx"));
            }
        }
    }

    private string[] Compare(int frames, params string[] options) =>
        ["compare", At("a"), At("b"), "--device", "rec2100-pq", "--frames", $"1-{frames}", .. options];

    private bool Speed()
    {
        static double Best(string program, params string[] arguments) =>
            Math.Min(Processes.Seconds(program, arguments), Processes.Seconds(program, arguments));
        double Ours(params string[] options) => Best(Processes.Tool, Compare(FrameCount, options));
        var peer = Best(
            "ffmpeg", "-v", "error", "-i", At("a/%d.dpx"), "-i", At("b/%d.dpx"), "-lavfi", "ssim", "-frames:v", $"{FrameCount}",
                "-f", "null", "-");
        (string Name, double Seconds)[] rows =
        [
            ("ffmpeg, SSIM", peer), ("ΔE ITP and PSNR", Ours("--metrics", "itp,psnr")), ("SSIM", Ours("--metrics", "ssim")),
            ("all five", Ours()), ("all five, with maps", Ours("--maps", At("maps/"))),
        ];
        Console.WriteLine(
            $"{FrameCount} pairs of 2K DPX files, {Environment.ProcessorCount} processors, whole process, best run");
        foreach (var (name, seconds) in rows)
            Console.WriteLine($"  {name,-22}{seconds,7:0.000} s {FrameCount / seconds,7:0.0} fps {peer / seconds,6:0.00}×");
        Console.WriteLine($"  ΔE ITP and PSNR must reach {MustFramesPerSecond} fps");
        return FrameCount / rows[1].Seconds >= MustFramesPerSecond;
    }

    private bool Memory()
    {
        var (few, many) = (PeakMebibytes(FrameCount / 2), PeakMebibytes(5 * FrameCount));
        Console.WriteLine(
            $"Peak memory, all five metrics: {few:0} MiB for {FrameCount / 2} frames, {many:0} MiB for {5 * FrameCount}");
        return many < 1.25 * few;
    }

    private double PeakMebibytes(int frames)
    {
        var start = new ProcessStartInfo(Processes.Tool, Compare(frames)) { RedirectStandardOutput = true };
        using var process = Process.Start(start)!;
        var peak = 0L;
        try
        {
            for (; !process.WaitForExit(10); process.Refresh())
                peak = Math.Max(peak, process.PeakWorkingSet64);
        }
        catch (InvalidOperationException)
        {
            // It ended between the two calls.
        }

        return process.ExitCode == 0 ? peak / 1048576.0 : throw new InvalidOperationException("compare failed.");
    }
}
