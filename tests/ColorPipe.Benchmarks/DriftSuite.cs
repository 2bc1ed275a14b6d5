using ColorPipe.Simulation;
using static System.FormattableString;

namespace ColorPipe.Benchmarks;

/// <summary>How often a drift check is right.</summary>
internal sealed class DriftSuite : ISuite
{
    private static readonly Rgb[] Quick = [.. Charts.Quick().Patches.Select(patch => patch.Rgb)];

    public string Name => "drift";

    public string Summary =>
        "False alarms and stale readings in drift checks, on simulated projectors and any measurement files given.";

    public int Run(string[] arguments)
    {
        Console.WriteLine("| Device | Unchanged, called fine | One stale reading, named | and called fine |\n|---|---|---|---|");
        var projector = new SimulatedProjector();
        Simulated("Simulated projector", projector, new());
        Simulated("The same, five times the noise", projector, new() { Flicker = 0.01, Noise = 0.0025, Floor = 0.0025 });
        Simulated("Simulated, with a white segment", projector with { WhiteSegment = 0.3, Loading = 0.03 }, new());
        foreach (var path in arguments)
            Real(path);
        return 0;
    }

    private static void Simulated(string name, SimulatedProjector projector, SimulatedProbe probe) => Report(name,
        from run in Enumerable.Range(1, 4)
        let baseline = DeviceModel.Fit(
            (probe with { Seed = -run }).Read(projector.Light, [.. Charts.ForDisplay(200).Patches.Select(p => p.Rgb)]))
        from seed in Enumerable.Range(1000 * run, 250)
        select (baseline, (probe with { Seed = seed }).Read(projector.Light, Quick).Patches.ToArray()));

    /// <summary>
    /// Fits half of a run, and checks sets of 24 drawn from the other half, with white, black and primaries where it has them.
    /// </summary>
    private static void Real(string path)
    {
        var set = MeasurementSet.Load(path);
        var halves = set.Patches.Index().ToLookup(item => item.Index % 2, item => item.Item);
        var random = new Random(1);
        Report(Path.GetFileName(path),
            from half in Enumerable.Range(0, 2)
            let baseline = DeviceModel.Fit(new(halves[half]) { IsRelative = set.IsRelative })
            from draw in Enumerable.Range(0, 250)
            let pool = halves[1 - half].OrderBy(_ => random.Next()).ToArray()
            let chosen = Quick.Distinct().SelectMany(drive => pool.Where(patch => patch.Rgb == drive).Take(1))
            select (baseline, chosen.Concat(pool).Distinct().Take(24).ToArray()));
    }

    private static void Report(string name, IEnumerable<(DeviceModel Baseline, Patch[] Patches)> checks)
    {
        var (count, fine, stale, named, excused, random) = (0, 0, 0, 0, 0, new Random(2));
        foreach (var (baseline, patches) in checks)
        {
            DriftCheck Check() => DriftCheck.Check(new(patches) { IsRelative = baseline.IsRelative }, baseline);
            fine += Check().Verdict == DriftVerdict.Fine ? 1 : 0;
            if (count++ % 10 != 0)
                continue;
            var (at, share) = (random.Next(1, patches.Length), 0.1 + 0.9 * random.NextDouble());
            var clean = patches[at].Xyz;
            patches[at] = patches[at] with { Xyz = clean + (patches[at - 1].Xyz - clean) * share };
            if (DeltaE.Ciede2000(clean, patches[at].Xyz, baseline.White) < new DriftOptions().MaxTolerance)
                continue;
            var check = Check();
            stale++;
            named += check.Suspects.Any(suspect => suspect.Patch.Line == patches[at].Line) ? 1 : 0;
            excused += check.Verdict == DriftVerdict.Fine ? 1 : 0;
        }

        Console.WriteLine(Invariant($"| {name} | {fine} of {count} | {named} of {stale} | {excused} of {stale} |"));
    }
}
