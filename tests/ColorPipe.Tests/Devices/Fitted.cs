using ColorPipe.Simulation;

namespace ColorPipe.Tests;

/// <summary>Simulated devices and their models, fitted once for all tests.</summary>
internal static class Fitted
{
    private static readonly Lazy<DeviceModel> LazyFilm = new(() => Of(Print!.Light, 500));
    private static readonly Lazy<DeviceModel> LazyProjector = new(() => Of(Display!.Light));

    public static SimulatedFilm Print { get; } = new();

    public static SimulatedProjector Display { get; } = new();

    public static DeviceModel Film => LazyFilm.Value;

    public static DeviceModel Projector => LazyProjector.Value;

    public static DeviceModel Of(Func<Rgb, Xyz> device, int patches = 200) =>
        DeviceModel.Fit(new SimulatedProbe(7).Read(device, patches));
}

/// <summary>A device that is exactly a formula, with no fit between.</summary>
internal sealed class FormulaDevice(Func<Rgb, Xyz> light) : ColourDevice
{
    public override string Name => "formula";

    public override Xyz White { get; } = light(Rgb.Grey(1));

    public override Xyz Forward(Rgb drive) => light(drive.Clamp());
}
