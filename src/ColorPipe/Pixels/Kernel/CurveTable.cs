using System.Runtime.CompilerServices;

namespace ColorPipe;

/// <summary>A 1D table, with what is known of its steepness.</summary>
internal sealed class CurveTable
{
    // Byte offsets of entries are worked out in float, which holds them exactly up to here.
    private const int LargestSize = 1 << 22;

    [MethodImpl(Jit.Hot)]
    public CurveTable(Table1D curve)
    {
        Curve = curve;
        Axes = TableAxis.Of(curve.Domain, curve.Size);
        var values = curve.Values;
        double worst = 0, worstShare = 0;
        for (var channel = 0; channel < 3; channel++)
        {
            var offset = Math.Abs(Axes[channel].Offset);
            for (var cell = 0; 3 * cell + 3 < values.Length; cell++)
            {
                // A position takes roundings worth three times its size in all, and may so fall in the next cell.
                double low = values[3 * cell + channel], high = values[3 * cell + 3 + channel];
                var error = Math.Abs(high - low) * (3 * (cell + 2 + offset) + 2) + Math.Max(Math.Abs(low), Math.Abs(high));
                worst = Math.Max(worst, error);
                worstShare = Math.Max(worstShare, error / (low > 1 && high > 1 ? Math.Min(low, high) : 1));
            }
        }

        FloatError = worst * TableAxis.Rounding;
        RelativeFloatError = worstShare * TableAxis.Rounding;
    }

    public Table1D Curve { get; }

    public TableAxis[] Axes { get; }

    /// <summary>The most by which a result is out, where it is worked out in float.</summary>
    public double FloatError { get; }

    /// <summary>The same, but as a share of the result where that is above 1.</summary>
    public double RelativeFloatError { get; }

    public bool IsUsable => double.IsFinite(FloatError) && Curve.Size <= LargestSize && Array.TrueForAll(Axes, a => a.IsUsable);
}
