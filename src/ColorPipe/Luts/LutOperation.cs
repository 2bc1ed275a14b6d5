namespace ColorPipe;

/// <summary>One immutable step of a <see cref="Lut"/>, with its plain double-precision evaluation.</summary>
internal abstract class LutOperation
{
    /// <summary>True where each output channel depends on its own input channel alone.</summary>
    public virtual bool IsPerChannel => false;

    public abstract Rgb Apply(Rgb input, Interpolation interpolation);

    public abstract LutStep Describe();
}
