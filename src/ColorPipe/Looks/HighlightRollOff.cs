namespace ColorPipe;

/// <summary>
/// The EETF of Report ITU-R BT.2390 (BT.2408, annex 5): PQ signal is kept up to a knee, and a Hermite spline takes the rest to
/// the target's peak. Black is left to the look's own mapping.
/// </summary>
/// <param name="sourcePeak">In cd/m².</param>
/// <param name="targetPeak">In cd/m², and below the source's.</param>
internal sealed class HighlightRollOff(double sourcePeak, double targetPeak)
{
    private const double PqUnit = 10_000;

    private readonly double _top = Signal(sourcePeak);
    private readonly double _maxLum = Signal(targetPeak) / Signal(sourcePeak);

    /// <summary>The luminance up to which nothing changes.</summary>
    public double Knee => Light(KneeStart * _top);

    public double Peak => targetPeak;

    private double KneeStart => Math.Max(1.5 * _maxLum - 0.5, 0);

    /// <summary>What a luminance is multiplied by.</summary>
    public double Gain(double luminance)
    {
        var t = Math.Min((Signal(luminance) / _top - KneeStart) / (1 - KneeStart), 1);
        if (t <= 0 || luminance <= 0)
            return 1;
        var (square, cube) = (t * t, t * t * t);
        var rolled = (2 * cube - 3 * square + 1) * KneeStart + (cube - 2 * square + t) * (1 - KneeStart)
            + (3 * square - 2 * cube) * _maxLum;
        return Light(Math.Min(rolled, _maxLum) * _top) / luminance;
    }

    private static double Signal(double luminance) => TransferFunction.Pq.Encode(luminance / PqUnit);

    private static double Light(double signal) => PqUnit * TransferFunction.Pq.Decode(signal);
}
