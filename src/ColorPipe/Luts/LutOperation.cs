namespace ColorPipe;

/// <summary>One immutable step of a <see cref="Lut"/>, with its plain double-precision evaluation.</summary>
internal abstract class LutOperation
{
    /// <summary>True where each output channel depends on its own input channel alone.</summary>
    public virtual bool IsPerChannel => false;

    /// <summary>The inputs outside which the step gives nothing new, or null where there are no such ends.</summary>
    public virtual Domain? Reach => null;

    public abstract Rgb Apply(Rgb input, Interpolation interpolation);

    public abstract LutStep Describe();

    /// <summary>The step that undoes this one, or null where it loses too much for there to be one.</summary>
    public virtual LutOperation? Invert() => null;
}
