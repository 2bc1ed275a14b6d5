namespace ColorPipe;

/// <summary>A device in a room that veils it with a share of its own white.</summary>
internal sealed class FlaredDevice(ColourDevice device, double flare) : ColourDevice
{
    public override string Name => device.Name;

    public override Xyz White => device.White * (1 + flare);

    public override bool IsRelative => device.IsRelative;

    internal override DeviceModel? Model => device.Model;

    public override Xyz Forward(Rgb drive) => device.Forward(drive) + device.White * flare;
}
