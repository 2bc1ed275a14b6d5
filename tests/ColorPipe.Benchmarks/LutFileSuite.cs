using System.Diagnostics;

namespace ColorPipe.Benchmarks;

/// <summary>Reads and writes each format at the usual size and at ten times its nodes, and reads beside OpenColorIO.</summary>
internal sealed class LutFileSuite : ISuite
{
    /// <summary>Time and memory per node may grow by this much and still count as linear, given caches and noise.</summary>
    private const double Allowance = 2;

    public string Name => "lut-files";

    public string Summary => "LUT reading and writing at ten times the usual size, and against OpenColorIO";

    public int Run(string[] arguments)
    {
        var folder = Directory.CreateTempSubdirectory("colorpipe-luts-");
        try
        {
            Console.WriteLine("| Format | Sizes | Nodes | Read, ms | Read, growth | Allocated, growth | Write, ms |");
            Console.WriteLine("|---|---|---|---|---|---|---|");
            var growths = ((string[])[".cube", ".3dl", ".spi3d", ".csp", ".clf", ".icc", ".png"])
                .Select(extension => Growth(Path.Combine(folder.FullName, "look" + extension))).ToList();
            var cube = Path.Combine(folder.FullName, "peer.cube");
            Look(65).Save(cube);
            var ours = Best(() => Processes.Seconds(Processes.Tool, "info", cube));
            var theirs = Best(() => Processes.Seconds("ociochecklut", cube, "0.2", "0.5", "0.8"));
            Console.WriteLine(
                $"\nA 65³ .cube, whole process: info {ours:0} ms, ociochecklut {theirs:0} ms ({theirs / ours:0.0}×)");
            return growths.Max() <= Allowance ? 0 : 1;
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static Lut Look(int size) =>
        Lut.Sample(size, c => new(c.R * (0.9 + 0.1 * c.G), Math.Sqrt(c.G), (c.B + c.R * c.R) / 2));

    /// <summary>Prints a row, and returns the growth of the cost per node.</summary>
    private static double Growth(string path)
    {
        var (usual, large) = path.EndsWith(".png", StringComparison.Ordinal) ? (36, 81) : (33, 71);
        var (before, after) = (Measure(path, usual, repeats: 10), Measure(path, large, repeats: 1));
        var (nodes, time, memory) = (Math.Pow(large / (double)usual, 3), after.Read / before.Read, after.Bytes / before.Bytes);
        Console.WriteLine(
            $"| {Path.GetExtension(path)} | {usual}, {large} | {nodes:0.0}× | {before.Read:0.0}, {after.Read:0.0} " +
            $"| {time:0.0}× | {memory:0.0}× | {before.Write:0.0}, {after.Write:0.0} |");
        return Math.Max(time, memory) / nodes;
    }

    /// <summary>A small file is read many times in a round, so that both sizes meet the same share of interruptions.</summary>
    private static (double Read, double Bytes, double Write) Measure(string path, int size, int repeats)
    {
        var lut = Look(size);
        var write = Best(() => lut.Save(path), rounds: 1);
        var read = Best(() => Enumerable.Range(0, repeats).ToList().ForEach(_ => Lut.Load(path))) / repeats;
        var start = GC.GetAllocatedBytesForCurrentThread();
        Lut.Load(path);
        return (read, GC.GetAllocatedBytesForCurrentThread() - start, write);
    }

    private static double Best(Action work, int rounds = 3) => Enumerable.Range(0, rounds).Min(_ =>
    {
        var start = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
    });
}
