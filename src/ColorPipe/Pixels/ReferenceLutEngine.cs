namespace ColorPipe;

/// <summary>The plain double-precision engine that the fast ones are held to.</summary>
internal sealed class ReferenceLutEngine(Lut lut, Interpolation interpolation = Interpolation.Tetrahedral) : ILutEngine
{
    public string Description => "CPU, double precision";

    public Lut Lut { get; set; } = lut;

    public void Apply(ReadOnlyFrameView source, FrameView destination)
    {
        var current = Lut;
        for (var y = 0; y < source.Height; y++)
        {
            for (var x = 0; x < source.Width; x++)
            {
                var (colour, alpha) = PixelAccess.Read(source, x, y);
                PixelAccess.Write(destination, x, y, current.Apply(colour, interpolation), alpha);
            }
        }
    }

    public void Dispose()
    {
    }
}
