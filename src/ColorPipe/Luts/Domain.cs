namespace ColorPipe;

/// <summary>The inputs that fall on a table's first and last node, per channel.</summary>
internal readonly record struct Domain(Rgb Min, Rgb Max)
{
    public static Domain Unit { get; } = new(Rgb.Grey(0), Rgb.Grey(1));

    /// <summary>The input's place in the table, from 0 to 1. NaN counts as an input of 0, and infinities clamp.</summary>
    public Rgb Normalise(Rgb input) => new Rgb(Place(input.R, 0), Place(input.G, 1), Place(input.B, 2)).Clamp();

    private double Place(double value, int channel) =>
        ((double.IsNaN(value) ? 0 : value) - Min[channel]) / (Max[channel] - Min[channel]);
}
