using ColorPipe.Simulation;

namespace ColorPipe.Tests.Checks;

/// <summary>One simulated projector and its model, which the tests of the checks share.</summary>
internal static class Bench
{
    private static readonly Lazy<DeviceModel> Fitted = new(
        () => DeviceModel.Fit(Read(new SimulatedProjector().Light, Charts.ForDisplay(150), 0)));

    public static SimulatedProjector Projector { get; } = new();

    public static DeviceModel Model => Fitted.Value;

    public static MeasurementSet Read(Func<Rgb, Xyz> device, Chart? chart = null, int seed = 1) =>
        new SimulatedProbe(seed).Read(device, [.. (chart ?? Charts.Quick()).Patches.Select(patch => patch.Rgb)]);

    public static MeasurementSet Exact(Func<Rgb, Xyz> device, Chart chart) =>
        new(chart.Patches.Select(patch => new Patch(patch.Rgb, device(patch.Rgb)) { Name = patch.Name }));

    public static MeasurementSet Dimmed(double gain, int seed = 1) => Read(drive => Projector.Light(drive) * gain, seed: seed);

    public static CheckRow Row(this IEnumerable<CheckRow> rows, string id) => rows.Single(row => row.Id == id);

    public static string Save(this Scratch scratch, string name, MeasurementSet readings)
    {
        readings.Save(scratch[name]);
        return scratch[name];
    }

    public static string SaveModel(this Scratch scratch)
    {
        Model.Save(scratch["model.json"]);
        return scratch["model.json"];
    }
}
