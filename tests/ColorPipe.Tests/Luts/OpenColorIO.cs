using System.Text.Json;

namespace ColorPipe.Tests;

/// <summary>OpenColorIO through its Python module, with many files to one process.</summary>
internal static class OpenColorIO
{
    private const int NoModule = 77;

    private const string Script = """
        import json, sys
        try:
            import PyOpenColorIO as ocio
        except ImportError:
            sys.exit(77)
        job = json.load(sys.stdin)
        method = ocio.INTERP_LINEAR if job["trilinear"] else ocio.INTERP_TETRAHEDRAL
        def run(path):
            try:
                if path.endswith(".ocio"):
                    config = ocio.Config.CreateFromFile(path)
                    config.validate()
                    display = config.getDefaultDisplay()
                    transform = ocio.DisplayViewTransform("default", display, config.getDefaultView(display))
                else:
                    config = ocio.Config.CreateRaw()
                    transform = ocio.FileTransform(path, cccId=job["cdlId"], interpolation=method)
                processor = config.getProcessor(transform)
            except ocio.Exception:
                return None
            cpu = processor.getOptimizedCPUProcessor(ocio.OPTIMIZATION_NONE)
            return [cpu.applyRGB(colour) for colour in job["colours"]]
        json.dump([run(path) for path in job["paths"]], sys.stdout)
        """;

    /// <summary>The colours through each file, or a config's first view; null for a file that OpenColorIO refuses.</summary>
    public static Rgb[]?[] Apply(
        IEnumerable<string> paths, Rgb[] colours, Interpolation interpolation = Interpolation.Tetrahedral, string cdlId = "")
    {
        // Debian's module belongs to the system's Python, which need not be first on the PATH.
        var python = File.Exists("/usr/bin/python3") ? "/usr/bin/python3" : Needs.Program("python3");
        var trilinear = interpolation == Interpolation.Trilinear;
        var job = new { paths, colours = colours.Select(c => new[] { c.R, c.G, c.B }), trilinear, cdlId };
        var run = Run.Process(new(python, ["-c", Script]), JsonSerializer.SerializeToUtf8Bytes(job));
        Needs.That(run.ExitCode != NoModule, "PyOpenColorIO is not installed.");
        var results = JsonSerializer.Deserialize<double[][]?[]>(run.Succeeds().Bytes)!;
        return [.. results.Select(file => file?.Select(c => new Rgb(c[0], c[1], c[2])).ToArray())];
    }
}
