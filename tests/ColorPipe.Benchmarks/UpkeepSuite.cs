using ColorPipe.Simulation;

namespace ColorPipe.Benchmarks;

/// <summary>What a refit leaves, and how many patches refining a chart saves.</summary>
internal sealed class UpkeepSuite : ISuite
{
    public string Name => "upkeep";

    public string Summary => "Refit from 24 patches against a full new fit; refined charts against evenly spread ones.";

    public int Run(string[] arguments)
    {
        var probe = new SimulatedProbe(5);
        var projector = new SimulatedProjector();
        var aged = projector with
        {
            Luminance = 39,
            Gamma = new(2.52, 2.6, 2.7),
            Contrast = 1500,
            Primaries = new(new(0.679, 0.319), new(0.27, 0.685), new(0.149, 0.06), new(0.331, 0.358)),
        };
        Console.WriteLine("| Mean ΔE00 | Old model | Refit, 24 patches | Full new fit |\n|---|---|---|---|");
        foreach (var (name, before, after) in new (string, Func<Rgb, Xyz>, Func<Rgb, Xyz>)[]
        {
            ("Simulated projector, aged", projector.Light, aged.Light),
            ("The same with a white segment", (projector with { WhiteSegment = 0.5 }).Light,
                (aged with { WhiteSegment = 0.5 }).Light),
            ("Simulated film, lamp 5,900 K to 4,900 K", new SimulatedFilm().Light, new SimulatedFilm(lampKelvin: 4900).Light),
        })
        {
            var old = DeviceModel.Fit(probe.Read(before, 500));
            Console.WriteLine(
                $"| {name} | {Truth.Error(old, after).Mean:F3} | {Truth.Error(old.Refit(probe.Read(after, 24)), after).Mean:F3} "
                + $"| {Truth.Error(DeviceModel.Fit(probe.Read(after, 500)), after).Mean:F3} |");
        }

        if (Environment.GetEnvironmentVariable("COLORPIPE_TEST_DATA") is { } data)
            RealPairs(Path.Combine(data, "measurements", "ti3"));
        Refinement();
        return 0;
    }

    /// <summary>
    /// Every fourth later reading is held out; the refit takes the 24 of the rest that lie nearest a quick chart.
    /// </summary>
    private static void RealPairs(string folder)
    {
        var files = Directory.GetFiles(folder, "Dell_U2718Q_*.ti3").Order().ToArray();
        foreach (var (earlier, later) in files.SelectMany((file, i) => files.Skip(i + 1).Select(next => (file, next))))
        {
            var patches = MeasurementSet.Load(later).Patches;
            var (rest, check) = (patches.Where((_, i) => i % 4 != 3).ToArray(), patches.Where((_, i) => i % 4 == 3).ToArray());
            var few = SimulatedProbe.Chart(24).Select(drive => rest.MinBy(patch => ((Vector3D)patch.Rgb - drive).LengthSquared));
            double Error(DeviceModel model) =>
                check.Average(patch => DeltaE.Ciede2000(patch.Xyz, model.Forward(patch.Rgb), model.White));
            var old = DeviceModel.Fit(MeasurementSet.Load(earlier));
            Console.WriteLine(
                $"| Dell U2718Q, {Path.GetFileName(earlier)[12..28]} to {Path.GetFileName(later)[12..28]} | {Error(old):F3} "
                + $"| {Error(old.Refit(new(few))):F3} | {Error(DeviceModel.Fit(new(rest))):F3} |");
        }
    }

    private static void Refinement()
    {
        const int Seeds = 3, First = 50;
        var film = new SimulatedFilm();
        int[] counts = [75, 100, 150, 200, 300];
        var (spread, refined) = (new double[counts.Length], new double[counts.Length]);
        for (var seed = 0; seed < Seeds; seed++)
        {
            var readings = new SimulatedProbe(seed).Read(film.Light, First);
            var model = DeviceModel.Fit(readings);
            for (var i = 0; i < counts.Length; i++)
            {
                var probe = new SimulatedProbe(100 * seed + i + 10);
                readings = new([.. readings.Patches,
                    .. probe.Read(film.Light, model.LeastCertain(counts[i] - readings.Patches.Count)).Patches]);
                refined[i] += Truth.Error(model = DeviceModel.Fit(readings), film.Light).Mean / Seeds;
                spread[i] += Truth.Error(DeviceModel.Fit(probe.Read(film.Light, counts[i])), film.Light).Mean / Seeds;
            }
        }

        Console.WriteLine($"\n| Simulated film: patches | Evenly spread | Refined from {First} |\n|---|---|---|");
        for (var i = 0; i < counts.Length; i++)
            Console.WriteLine($"| {counts[i]} | {spread[i]:F3} | {refined[i]:F3} |");
    }
}
