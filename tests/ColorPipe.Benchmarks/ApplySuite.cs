using System.Diagnostics;
using ColorPipe.Media;

namespace ColorPipe.Benchmarks;

/// <summary>The whole <c>apply</c> process on files: its speed beside ffmpeg's, and how its time and memory grow.</summary>
internal sealed class ApplySuite : ISuite
{
    private const int FrameCount = 48;
    private const double Must = 5, Aim = 8;

    private string _folder = "", _tool = Processes.Tool;

    public string Name => "apply";

    public string Summary => "apply on 48 UHD DPX files beside ffmpeg; memory; growth. [speed|memory|growth] [--tool PATH]";

    public int Run(string[] arguments)
    {
        if (arguments is [.. var rest, "--tool", var tool])
            (arguments, _tool) = (rest, tool);
        _folder = Directory.CreateTempSubdirectory("colorpipe-apply-").FullName;
        try
        {
            TestPictures.Look(65).Save(At("look.cube"));
            bool Wanted(string part) => arguments.Length == 0 || arguments.Contains(part);
            if (Wanted("speed") || Wanted("memory"))
                WriteFrames();
            var met = (!Wanted("speed") || Speed()) & (!Wanted("memory") || Memory()) & (!Wanted("growth") || Growth());
            return met ? 0 : 1;
        }
        finally
        {
            Directory.Delete(_folder, recursive: true);
        }
    }

    private static Picture Grain(int width, int height, int seed = 1)
    {
        var picture = new Picture(width, height, PixelFormat.Dpx10);
        TestPictures.Grain(picture.Format, width, height, seed).CopyTo(picture.View.Plane(0));
        return picture;
    }

    private string At(string name) => Path.Combine(_folder, name);

    private string[] Apply(params string[] arguments) => ["apply", "--engine", "cpu", "--lut", At("look.cube"), .. arguments];

    private void WriteFrames()
    {
        Picture[] pictures = [Grain(TestPictures.Width, TestPictures.Height), Grain(TestPictures.Width, TestPictures.Height, 2)];
        for (var frame = 1; frame <= FrameCount; frame++)
            pictures[frame % 2].Save(At($"in/f.{frame:0000}.dpx"));
    }

    private bool Speed()
    {
        var (input, output) = (At("in/f.%04d.dpx"), At("out/f.%04d.dpx"));
        var cube = At("look.cube").Replace('\\', '/').Replace(":", "\\:");
        var ours = ToolRuns.Best(5, At("out"), () => Processes.Seconds(_tool, Apply(input, "-o", output)));
        var copy = ToolRuns.Best(3, At("out"), () =>
        {
            var clock = Stopwatch.StartNew();
            Parallel.ForEach(Directory.GetFiles(At("in")), file => File.Copy(file, At($"out/{Path.GetFileName(file)}")));
            return clock.Elapsed.TotalSeconds;
        });
        var peer = ToolRuns.Best(2, At("out"), () => Processes.Seconds(
            "ffmpeg", "-v", "error", "-i", input, "-vf", $"format=gbrp16le,lut3d='{cube}':interp=tetrahedral",
            "-pix_fmt", "gbrp10le", output));
        Console.WriteLine(
            $"{FrameCount} UHD DPX files, 65³ LUT, {Environment.ProcessorCount} processors, whole process, best run");
        (string, double)[] rows = [("ffmpeg, format=gbrp16le", peer), ("colorpipe apply", ours), ("copying the files", copy)];
        foreach (var (name, seconds) in rows)
            Console.WriteLine($"  {name,-26}{seconds,7:0.000} s {FrameCount / seconds,7:0.0} fps {peer / seconds,6:0.00}×");
        Console.WriteLine($"  must {Must}×, aim {Aim}×");
        return peer / ours >= Must;
    }

    /// <summary>The long run names the same files ten times over, by links, and its frames are deleted as they appear.</summary>
    private bool Memory()
    {
        Directory.CreateDirectory(At("long"));
        Directory.CreateDirectory(At("out"));
        for (var frame = 0; frame < 10 * FrameCount; frame++)
            File.CreateSymbolicLink(At($"long/f.{frame + 1:0000}.dpx"), At($"in/f.{frame % FrameCount + 1:0000}.dpx"));
        void Discard() => Array.ForEach(Directory.GetFiles(At("out"), "f.*.dpx"), File.Delete);
        var few = ToolRuns.Watch(_tool, Apply(At("in"), "-o", At("out")), Discard);
        var many = ToolRuns.Watch(_tool, Apply(At("long"), "-o", At("out")), Discard);
        Console.WriteLine(
            $"Peak memory: {few.Mebibytes:0} MiB for {FrameCount} UHD frames, {many.Mebibytes:0} MiB for {10 * FrameCount}");
        return many.Mebibytes < 1.25 * few.Mebibytes;
    }

    private bool Growth()
    {
        Console.WriteLine("One picture, read and written: 2048 × 1080, and ten times its area");
        Picture[] pictures = [Grain(2048, 1080), Grain(6476, 3415)];
        var isLinear = true;
        foreach (var extension in (string[])["dpx", "tif", "png", "exr"])
        {
            var costs = Array.ConvertAll(pictures, picture =>
            {
                picture.Save(At($"one.{extension}"));
                return ToolRuns.Watch(_tool, Apply(At($"one.{extension}"), "-o", At($"one-out.{extension}")), () => { });
            });
            Console.WriteLine(
                $"  {extension} " + string.Concat(costs.Select(cost => $"{cost.Seconds,8:0.00} s {cost.Mebibytes,5:0} MiB")));
            isLinear &= costs[1].Seconds < 12 * costs[0].Seconds && costs[1].Mebibytes < 12 * costs[0].Mebibytes;
        }

        return isLinear;
    }
}
