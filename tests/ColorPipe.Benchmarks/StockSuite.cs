using ColorPipe.Simulation;

namespace ColorPipe.Benchmarks;

/// <summary>How closely the stocks follow their datasheets and Resolve's LUT, and what a refit of one leaves.</summary>
internal sealed class StockSuite : ISuite
{
    public string Name => "stocks";

    public string Summary => "Print stocks against their datasheets, and refitted; 'stocks figures' prints their figures.";

    public int Run(string[] arguments)
    {
        var data = Environment.GetEnvironmentVariable("COLORPIPE_TEST_DATA");
        if (data is not null && arguments is ["figures"])
        {
            PrintFigures(data);
            return 0;
        }

        var isNear = data is null || AgainstSources(data);
        Refits("Simulated lab's print", StockTrial.LabPrint());
        Refits("Simulated print of no real stock", new SimulatedFilm().Light);
        return isNear ? 0 : 1;
    }

    /// <summary>As they stand in <see cref="Datasheet.BuiltIn"/>.</summary>
    private static void PrintFigures(string data)
    {
        static string Figures(DatasheetCurve curve) => string.Join(", ", curve.Figures.Select(figure => $"{figure:0.####}"));
        foreach (var (name, file) in StockTrial.Datasheets)
        {
            var sheet = StockCurves.Read(Path.Combine(data, file)).Fit();
            Console.WriteLine($"        (\"{name}\", new(\n        [");
            foreach (var curve in sheet.Curves)
                Console.WriteLine($"            Curve({Figures(curve)}),");
            Console.WriteLine("        ],\n        [");
            foreach (var dye in sheet.Dyes)
                Console.WriteLine($"            Dye(({dye.Range.From:F0}, {dye.Range.To:F0}), {Figures(dye)}),");
            Console.WriteLine("        ])),");
        }
    }

    private static bool AgainstSources(string data)
    {
        // In mean ΔE00.
        const double Goal = 2.5;
        Console.WriteLine("| Density, mean and worst | Curves | Dyes | Status A at code 445 |\n|---|---|---|---|");
        foreach (var (name, file) in StockTrial.Datasheets)
        {
            var (curves, dyes) = StockCurves.Read(Path.Combine(data, file)).Misfit(Datasheet.Find(name)!);
            var stock = (PrintStock)ColourDevice.Standard(name);
            var (red, green, blue) = stock.Dyes.Densities(stock.Curves.Aim, DyeSpectra.StatusA);
            Console.WriteLine(
                $"| {name} | {curves.Mean:F3}, {curves.Max:F3} | {dyes.Mean:F3}, {dyes.Max:F3} "
                + $"| {red:F2}, {green:F2}, {blue:F2} |");
        }

        var resolve = Lut.Load(Path.Combine(data, StockTrial.Resolve2383));
        var errors = StockTrial.Against(ColourDevice.Standard("kodak-2383"), resolve);
        Console.WriteLine($"\nkodak-2383 against Resolve, ΔE00: mean {errors.Mean:F2}, worst {errors.Max:F2}");
        return errors.Mean <= Goal;
    }

    private static void Refits(string name, Func<Rgb, Xyz> print)
    {
        var stock = (PrintStock)ColourDevice.Standard("kodak-2383");
        string Errors(ColourDevice model) =>
            $"{StockTrial.OnPictures(model, print).Mean:F2} | {Truth.Error(model, print).Mean:F2}";
        Console.WriteLine($"\n| {name}, mean ΔE00 | Refit: pictures | cube | Fit: pictures | cube |\n|---|---|---|---|---|");
        Console.WriteLine($"| The datasheet | {Errors(stock)} | | |");
        foreach (var count in (int[])[24, 50, 100])
        {
            var readings = StockTrial.Read(print, count);
            Console.WriteLine($"| {count} patches | {Errors(stock.Refit(readings))} | {Errors(DeviceModel.Fit(readings))} |");
        }
    }
}
