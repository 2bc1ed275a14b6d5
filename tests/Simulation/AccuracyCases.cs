namespace ColorPipe.Simulation;

/// <summary>
/// The scoring rule of the outside accuracy cases: CASE.fit.csv, CASE.check.csv, LOOK.ideal.csv and argyll.csv in one folder.
/// </summary>
internal sealed class AccuracyCases(string folder)
{
    private readonly System.Collections.Concurrent.ConcurrentDictionary<string, Lazy<DeviceModel>> _models = new();

    /// <summary>ArgyllCMS's mean ΔE00 on each case and look.</summary>
    public IReadOnlyDictionary<string, double> Argyll { get; } =
        Rows(Path.Combine(folder, "argyll.csv")).ToDictionary(row => row[0], row => Number(row[1]));

    public static double GeometricMean(IEnumerable<double> values) => Math.Exp(values.Average(Math.Log));

    public DeviceModel Model(string name) =>
        _models.GetOrAdd(name, _ =>
            new(() => DeviceModel.Fit(MeasurementSet.Load(Path.Combine(folder, $"{name}.fit.csv"))))).Value;

    /// <summary>The model against the colours that it never saw, under the device's own white.</summary>
    public ErrorSummary Check(string name)
    {
        var model = Model(name);
        return ErrorSummary.Of(MeasurementSet.Load(Path.Combine(folder, $"{name}.check.csv")).Patches
            .Select(patch => DeltaE.Ciede2000(patch.Xyz, model.Forward(patch.Rgb), model.White)));
    }

    /// <summary>
    /// For "A-on-B": the projector at the LUT's output against the projector at the ideal drive, under the film's white.
    /// </summary>
    public ErrorSummary Look(string name, int size = 65, bool tuned = true)
    {
        var (film, projector) = (Model(name.Split("-on-")[0]), Model(name.Split("-on-")[1]));
        var look = FilmLook.Build(film, projector,
            new() { Size = size, White = WhiteMapping.Absolute, Black = BlackMapping.Clip, TuneNodes = tuned });
        double Error(double[] row)
        {
            var (picture, ideal) = (new Rgb(row[0], row[1], row[2]), new Rgb(row[3], row[4], row[5]));
            return DeltaE.Ciede2000(projector.Forward(ideal), projector.Forward(look.Apply(picture)), film.White);
        }

        var rows = Rows(Path.Combine(folder, $"{name}.ideal.csv"));
        return ErrorSummary.Of(rows.Select(row => Error(Array.ConvertAll(row, Number))));
    }

    private static IEnumerable<string[]> Rows(string path) => File.ReadLines(path).Skip(1).Select(line => line.Split(','));

    private static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);
}
