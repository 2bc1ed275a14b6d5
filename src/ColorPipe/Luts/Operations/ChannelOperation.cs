namespace ColorPipe;

/// <summary>A step that is a function of each channel alone. NaN counts as 0.</summary>
internal abstract class ChannelOperation : LutOperation
{
    public sealed override bool IsPerChannel => true;

    public sealed override Rgb Apply(Rgb input, Interpolation interpolation) =>
        new(Apply(Number(input.R), 0), Apply(Number(input.G), 1), Apply(Number(input.B), 2));

    public abstract double Apply(double value, int channel);

    private static double Number(double value) => double.IsNaN(value) ? 0 : value;
}
