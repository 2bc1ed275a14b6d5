using ColorPipe.Simulation;

namespace ColorPipe.Benchmarks;

/// <summary>Mean CIEDE2000 on colours that the fit never saw, beside ArgyllCMS's on the same cases.</summary>
internal sealed class AccuracySuite : ISuite
{
    private bool _missed;

    public string Name => "accuracy";

    public string Summary =>
        "Models and looks against ArgyllCMS, on the cases in $COLORPIPE_TEST_DATA/accuracy or a given folder.";

    public int Run(string[] arguments)
    {
        var folder = arguments is [var given] ? given
            : Path.Combine(Environment.GetEnvironmentVariable("COLORPIPE_TEST_DATA") ?? "", "accuracy");
        if (!Directory.Exists(folder))
        {
            Console.Error.WriteLine("Set COLORPIPE_TEST_DATA, or name the folder of cases.");
            return 2;
        }

        var cases = new AccuracyCases(folder);
        var looks = cases.Argyll.Keys.Where(name => name.Contains("-on-", StringComparison.Ordinal)).ToArray();
        foreach (var group in cases.Argyll.Keys.Except(looks).GroupBy(name => name.StartsWith("sim-", StringComparison.Ordinal)))
            Devices(cases, [.. group], group.Key ? ("Simulated", 0.2) : ("Real", 0.5));
        Header("Look, 65³", "Mean", "95th", "Argyll", "17³ plain", "17³ tuned", "33³ plain", "33³ tuned");
        foreach (var name in looks)
        {
            var errors = cases.Look(name);
            Console.WriteLine($"| {name} | {errors.Mean:F3}{Mark(errors.Mean <= 0.15)} "
                + $"| {errors.P95:F3}{Mark(errors.P95 <= 0.4)} | {cases.Argyll[name]:F3} "
                + $"| {cases.Look(name, 17, false).Mean:F3} | {cases.Look(name, 17).Mean:F3} "
                + $"| {cases.Look(name, 33, false).Mean:F3} | {cases.Look(name, 33).Mean:F3} |");
        }

        return _missed ? 1 : 0;
    }

    private void Devices(AccuracyCases cases, string[] names, (string Title, double Goal) kind)
    {
        Header($"{kind.Title} device", "Mean", "95th", "Argyll", "Ratio", "Cross-validated", "Round trip, 99.9th");
        foreach (var name in names)
        {
            var (errors, model) = (cases.Check(name), cases.Model(name));
            var roundTrip = Truth.RoundTrip(model, 20_000);
            Console.WriteLine($"| {name} | {errors.Mean:F3} | {errors.P95:F3} | {cases.Argyll[name]:F3} "
                + $"| {errors.Mean / cases.Argyll[name]:F2}{Mark(errors.Mean <= cases.Argyll[name])} "
                + $"| {model.Report.CrossValidated.Mean:F3} | {roundTrip:F4}{Mark(roundTrip <= 0.01)} |");
        }

        var ours = AccuracyCases.GeometricMean(names.Select(name => cases.Check(name).Mean));
        var theirs = AccuracyCases.GeometricMean(names.Select(name => cases.Argyll[name]));
        Console.WriteLine(
            $"| Geometric mean | {ours:F3} | | {theirs:F3} | {ours / theirs:F2}{Mark(ours / theirs <= kind.Goal)} | | |\n");
    }

    private static void Header(params string[] titles) =>
        Console.WriteLine($"| {string.Join(" | ", titles)} |\n|{string.Concat(titles.Select(_ => "---|"))}");

    private string Mark(bool met)
    {
        _missed |= !met;
        return met ? "" : " (missed)";
    }
}
