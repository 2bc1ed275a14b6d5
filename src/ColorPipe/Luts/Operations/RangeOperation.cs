namespace ColorPipe;

/// <summary>Clamps all channels to the same ends, either of which may be infinite, and then scales them.</summary>
internal sealed class RangeOperation(double min, double max, double gain = 1, double offset = 0) : LutOperation
{
    public double Min => min;

    public double Max => max;

    /// <summary>What follows the clamp.</summary>
    public MatrixOperation Scale => MatrixOperation.Scale(gain, offset);

    public override bool IsPerChannel => true;

    public static RangeOperation Map(double minIn, double maxIn, double minOut, double maxOut)
    {
        var gain = (maxOut - minOut) / (maxIn - minIn);
        return new(minIn, maxIn, gain, minOut - gain * minIn);
    }

    public double Apply(double value) => Math.Clamp(double.IsNaN(value) ? 0 : value, min, max) * gain + offset;

    public override Rgb Apply(Rgb input, Interpolation interpolation) => new(Apply(input.R), Apply(input.G), Apply(input.B));

    public override LutStep Describe() => new("range");
}
