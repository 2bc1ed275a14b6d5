namespace ColorPipe;

/// <summary>Clamps all channels to the same ends, either of which may be infinite, and then scales them.</summary>
internal sealed class RangeOperation(double min, double max, double gain = 1, double offset = 0) : ChannelOperation
{
    public double Min => min;

    public double Max => max;

    /// <summary>What follows the clamp.</summary>
    public MatrixOperation Scale => MatrixOperation.Scale(gain, offset);

    public static RangeOperation Map(double minIn, double maxIn, double minOut, double maxOut)
    {
        var gain = (maxOut - minOut) / (maxIn - minIn);
        return new(minIn, maxIn, gain, minOut - gain * minIn);
    }

    public override double Apply(double value, int channel) => Math.Clamp(value, min, max) * gain + offset;

    public override LutStep Describe() => new("range");

    public override LutOperation? Invert() =>
        gain > 0 ? new RangeOperation(Apply(min, 0), Apply(max, 0), 1 / gain, -offset / gain) : null;
}
