using ColorPipe.Media;

namespace ColorPipe.Benchmarks;

/// <summary>The whole <c>apply</c> process on OpenEXR frames: speed beside ffmpeg's, file sizes and memory.</summary>
internal sealed class ExrSuite : ISuite
{
    private const int Width = 1920, Height = 1080;
    private const double Must = 1.5, Aim = 2.5, LargestFile = 1.1;

    private string _folder = "", _tool = Processes.Tool;
    private int _frames = 24;

    public string Name => "exr";

    public string Summary => "apply on 24 HD OpenEXR files beside ffmpeg. [speed|size|memory] [--frames N] [--tool PATH]";

    public int Run(string[] arguments)
    {
        string? Option(string name) => arguments.SkipWhile(argument => argument != name).ElementAtOrDefault(1);
        _tool = Option("--tool") ?? _tool;
        _frames = Option("--frames") is { } count ? int.Parse(count, CultureInfo.InvariantCulture) : _frames;
        _folder = Directory.CreateTempSubdirectory("colorpipe-exr-").FullName;
        try
        {
            TestPictures.Look(33).Save(At("look.cube"));
            WriteFrames();
            var parts = arguments.Intersect(["speed", "size", "memory"]).ToList();
            bool Wanted(string part) => parts.Count == 0 || parts.Contains(part);
            return (!Wanted("speed") || Speed()) & (!Wanted("size") || Size()) & (!Wanted("memory") || Memory()) ? 0 : 1;
        }
        finally
        {
            Directory.Delete(_folder, recursive: true);
        }
    }

    private string At(string name) => Path.Combine(_folder, name);

    private string[] Apply(params string[] arguments) => ["apply", "--engine", "cpu", "--lut", At("look.cube"), .. arguments];

    /// <summary>oiiotool packs them, so that neither side reads its own files.</summary>
    private void WriteFrames()
    {
        var picture = new Picture(Width, Height, new(ChannelLayout.Rgb, SampleType.HalfFloat));
        TestPictures.Grain(picture.Format, Width, Height).CopyTo(picture.View.Plane(0));
        picture.Save(At("grain.exr"));
        foreach (var coding in (string[])["zip", "piz"])
        {
            Processes.Seconds("oiiotool", At("grain.exr"), "--compression", coding, "-o", At($"{coding}.exr"));
            Directory.CreateDirectory(At(coding));
            for (var frame = 1; frame <= _frames; frame++)
                File.Copy(At($"{coding}.exr"), At($"{coding}/f.{frame:0000}.exr"));
        }
    }

    private bool Speed()
    {
        Console.WriteLine(
            $"{_frames} HD half frames with grain, 33³ LUT, {Environment.ProcessorCount} processors, whole process, best run");
        var met = Route("ZIP to ZIP", "zip", "exr", ["--exr-compression", "zip"], ["-compression", "zip16", "-format", "half"])
            & Route("PIZ to 10-bit DPX", "piz", "dpx", ["--depth", "10"], ["-pix_fmt", "gbrp10le"]);
        Console.WriteLine($"  must {Must}×, aim {Aim}×");
        return met;
    }

    private bool Route(string name, string coding, string extension, string[] ourOptions, string[] peerOptions)
    {
        var input = At($"{coding}/f.%04d.exr");
        var output = At($"out/f.%04d.{extension}");
        var cube = At("look.cube").Replace('\\', '/').Replace(":", "\\:");
        var ours = Best(3, _tool, Apply([input, "-o", output, .. ourOptions]));
        var peer = Best(2, "ffmpeg", ["-v", "error", "-i", input, "-vf", $"lut3d='{cube}'", .. peerOptions, output]);
        Console.WriteLine($"  {name,-20}ffmpeg{peer,7:0.000} s   colorpipe{ours,7:0.000} s {peer / ours,6:0.00}×");
        return peer / ours >= Must;
    }

    private double Best(int runs, string program, string[] arguments) =>
        ToolRuns.Best(runs, At("out"), () => Processes.Seconds(program, arguments));

    private bool Size()
    {
        Console.WriteLine("A frame's size, against oiiotool's of the same pixels");
        var met = true;
        foreach (var coding in (string[])["zips", "zip", "piz"])
        {
            Processes.Seconds(_tool, Apply(At("zip.exr"), "-o", At("ours.exr"), "--exr-compression", coding));
            Processes.Seconds("oiiotool", At("ours.exr"), "--compression", coding, "-o", At("peer.exr"));
            var ratio = (double)new FileInfo(At("ours.exr")).Length / new FileInfo(At("peer.exr")).Length;
            Console.WriteLine($"  {coding,-6}{ratio:0.000}");
            met &= ratio <= LargestFile;
        }

        return met;
    }

    /// <summary>The long run names the same file by links, and its frames are deleted as they appear.</summary>
    private bool Memory()
    {
        Directory.CreateDirectory(At("long"));
        Directory.CreateDirectory(At("out"));
        for (var frame = 1; frame <= 10 * _frames; frame++)
            File.CreateSymbolicLink(At($"long/f.{frame:0000}.exr"), At("piz.exr"));
        void Discard() => Array.ForEach(Directory.GetFiles(At("out"), "f.*.exr"), File.Delete);
        double Peak(string input) => ToolRuns.Watch(_tool, Apply(At(input), "-o", At("out")), Discard).Mebibytes;
        var few = Peak("piz");
        var many = Peak("long");
        Console.WriteLine($"Peak memory, PIZ to ZIP: {few:0} MiB for {_frames} frames, {many:0} MiB for {10 * _frames}");
        return many < 1.25 * few;
    }
}
