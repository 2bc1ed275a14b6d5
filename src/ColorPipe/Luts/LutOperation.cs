namespace ColorPipe;

/// <summary>One immutable step of a <see cref="Lut"/>, with its plain double-precision evaluation.</summary>
internal abstract class LutOperation
{
    public abstract Rgb Apply(Rgb input, Interpolation interpolation);
}
