namespace ColorPipe;

/// <summary>The inputs that fall on a table's first and last node, per channel.</summary>
internal readonly record struct Domain(Rgb Min, Rgb Max)
{
    // What six printed decimals can be out by; and the least span whose reciprocal a float holds with room to spare.
    private const double Rounding = 1e-6, LeastSpan = 1e-30;

    public static Domain Unit { get; } = new(Rgb.Grey(0), Rgb.Grey(1));

    /// <summary>True where the three channels have the same ends.</summary>
    public bool IsShared => Min.Min == Min.Max && Max.Min == Max.Max;

    public bool IsWithinUnit => Min.Min >= -Rounding && Max.Max <= 1 + Rounding;

    /// <summary>True where each channel's ends are in order and still apart in single precision.</summary>
    public bool IsValid => IsValidAt(0) && IsValidAt(1) && IsValidAt(2);

    /// <summary>The narrowest domain that has the same ends in all channels and covers this one.</summary>
    public Domain Shared => Between(Min.Min, Max.Max);

    public static Domain Between(double min, double max) => new(Rgb.Grey(min), Rgb.Grey(max));

    /// <summary>0 to 1, widened as far as needed to take in these ends.</summary>
    public static Domain Covering(double min, double max) => Between(Math.Min(min, 0), Math.Max(max, 1));

    /// <summary>The input at a place in the table.</summary>
    public Rgb At(Rgb place) =>
        new(double.Lerp(Min.R, Max.R, place.R), double.Lerp(Min.G, Max.G, place.G), double.Lerp(Min.B, Max.B, place.B));

    public override string ToString() => FormattableString.Invariant($"{Min.Min:G6} to {Max.Max:G6}");

    /// <summary>The input's place in the table, from 0 to 1. NaN counts as an input of 0, and infinities clamp.</summary>
    public Rgb Normalise(Rgb input) => new Rgb(Place(input.R, 0), Place(input.G, 1), Place(input.B, 2)).Clamp();

    private bool IsValidAt(int channel) => (float)Max[channel] - (float)Min[channel] is > (float)LeastSpan and <= float.MaxValue;

    private double Place(double value, int channel) =>
        ((double.IsNaN(value) ? 0 : value) - Min[channel]) / (Max[channel] - Min[channel]);
}
