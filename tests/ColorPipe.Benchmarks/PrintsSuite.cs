using ColorPipe.Simulation;

namespace ColorPipe.Benchmarks;

/// <summary>Real prints, with every fourth colour held out, beside ArgyllCMS on the same colours.</summary>
internal sealed class PrintsSuite : ISuite
{
    private const double Goal = 0.8;

    // A small set is checked on all its four folds, so that enough colours are behind its figure.
    private const int FewPatches = 200;

    public string Name => "prints";

    public string Summary => "Models of the prints in $COLORPIPE_TEST_DATA/prints, or of given files, against ArgyllCMS.";

    public int Run(string[] arguments)
    {
        var folder = Path.Combine(Environment.GetEnvironmentVariable("COLORPIPE_TEST_DATA") ?? "", "prints");
        if (arguments.Length == 0 && !Directory.Exists(folder))
        {
            Console.Error.WriteLine("Set COLORPIPE_TEST_DATA, or name measurement files.");
            return 2;
        }

        Console.WriteLine("| Print | Patches | Mean | Worst | Argyll: mean | Argyll: worst | Ratio |\n|---|---|---|---|---|---|---|");
        var ratios = (arguments.Length > 0 ? arguments : Directory.GetFiles(folder, "*.d50.csv")).Order().Select(Compare).ToArray();
        var mean = AccuracyCases.GeometricMean(ratios);
        Console.WriteLine($"| Geometric mean | | | | | | {mean:F2} |");
        return mean <= Goal && ratios.Max() <= 1 ? 0 : 1;
    }

    private static double Compare(string path)
    {
        var count = MeasurementSet.Load(path).Patches.Count;
        HeldOutPrint[] folds = [.. Enumerable.Range(0, count < FewPatches ? 4 : 2).Select(fold => HeldOutPrint.Of(path, fold))];
        var ours = Array.ConvertAll(folds, fold => fold.Ours());
        var theirs = folds.AsParallel().Select(Argyll).ToArray();
        static string Cells(ErrorSummary[] errors) => $"{errors.Average(fold => fold.Mean):F2} | {errors.Max(fold => fold.Max):F1}";
        var ratio = ours.Average(fold => fold.Mean) / theirs.Average(fold => fold.Mean);
        Console.WriteLine($"| {Path.GetFileName(path)} | {count} | {Cells(ours)} | {Cells(theirs)} | {ratio:F2} |");
        return ratio;
    }

    /// <summary>Only the profile's forward table is used, so its inverse is left out, for time.</summary>
    private static ErrorSummary Argyll(HeldOutPrint print)
    {
        var folder = Directory.CreateTempSubdirectory("colorpipe-prints-").FullName;
        try
        {
            var name = Path.Combine(folder, "print");
            File.WriteAllLines($"{name}.ti3",
            [
                "CTI3", "DEVICE_CLASS \"OUTPUT\"", "COLOR_REP \"iRGB_XYZ\"", "NUMBER_OF_FIELDS 7", "BEGIN_DATA_FORMAT",
                "SAMPLE_ID RGB_R RGB_G RGB_B XYZ_X XYZ_Y XYZ_Z", "END_DATA_FORMAT", $"NUMBER_OF_SETS {print.Fit.Length}",
                "BEGIN_DATA", .. print.Fit.Select(Row), "END_DATA",
            ]);
            Processes.Seconds("colprof", "-qh", "-al", "-bn", name);
            var profile = Path.ChangeExtension(name, OperatingSystem.IsWindows() ? "icm" : "icc");
            var predicted = Xicclu.LookUp(profile, ["-ff"], print.Check.Select(patch => (Vector3D)patch.Rgb));
            return print.Errors(predicted.Select(colour => colour.AsXyz()));
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    private static string Row(Patch patch)
    {
        var (red, green, blue) = (Vector3D)patch.Rgb * 100;
        var (x, y, z) = patch.Xyz;
        return FormattableString.Invariant($"{patch.Line} {red:F5} {green:F5} {blue:F5} {x:F6} {y:F6} {z:F6}");
    }
}
