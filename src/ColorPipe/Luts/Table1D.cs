namespace ColorPipe;

/// <summary>A curve per channel on evenly spaced nodes, read linearly. Values are R, G, B for each node.</summary>
internal sealed class Table1D(float[] values, Domain domain) : LutOperation
{
    public const int MaxSize = 1 << 20;

    /// <summary>The identity on 0 to 1.</summary>
    public static Table1D Straight { get; } = new([0, 0, 0, 1, 1, 1], Domain.Unit);

    public int Size => values.Length / 3;

    public ReadOnlySpan<float> Values => values;

    public Domain Domain => domain;

    public override bool IsPerChannel => true;

    public override Domain? Reach => domain;

    public static Table1D Sample(int size, Domain domain, Func<Rgb, Rgb> curves) =>
        new(Entries.Sample(size, node => curves(domain.At(Rgb.Grey(node / (size - 1.0))))), domain);

    public override LutOperation? Invert() => InverseCurve.Of(
        this, Size, (node, c) => domain.At(Rgb.Grey(node / (Size - 1.0)))[c], (node, c) => values[3 * node + c]);

    /// <summary>The entries of each channel.</summary>
    public float[][] Curves() => [Entries.Channel(values, 0), Entries.Channel(values, 1), Entries.Channel(values, 2)];

    public Table1D Over(Domain other) => new(values, other);

    public override LutStep Describe() => LutStep.OfTable("1d", Size, domain, values);

    public override Rgb Apply(Rgb input, Interpolation interpolation)
    {
        var place = domain.Normalise(input);
        return new(Read(place.R, 0), Read(place.G, 1), Read(place.B, 2));
    }

    private double Read(double place, int channel)
    {
        var position = place * (Size - 1);
        var node = Math.Min((int)position, Size - 2);
        return double.Lerp(values[3 * node + channel], values[3 * node + 3 + channel], position - node);
    }
}
