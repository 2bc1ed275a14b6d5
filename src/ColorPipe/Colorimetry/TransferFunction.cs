namespace ColorPipe;

/// <summary>A curve between a signal, from 0 to 1, and linear light. Negative input counts as 0, but for Cineon light.</summary>
public sealed class TransferFunction
{
    // SMPTE ST 2084.
    internal const double PqM1 = 2610.0 / 16384, PqM2 = 2523.0 / 4096 * 128;
    internal const double PqC1 = 3424.0 / 4096, PqC2 = 2413.0 / 4096 * 32, PqC3 = 2392.0 / 4096 * 32;

    // ITU-R BT.2100, table 5.
    private const double HlgA = 0.17883277, HlgB = 1 - 4 * HlgA;
    private static readonly double HlgC = 0.5 - HlgA * Math.Log(4 * HlgA);

    // 0.002 of printing density a code over a negative gamma of 0.6, with black at code 95 and white at 685.
    private const double CineonCodesPerDecade = 0.6 / 0.002, CineonWhite = 685;
    private static readonly double CineonBlack = Math.Pow(10, (95 - CineonWhite) / CineonCodesPerDecade);

    private readonly Func<double, double> _decode, _encode;

    private TransferFunction(Func<double, double> decode, Func<double, double> encode) => (_decode, _encode) = (decode, encode);

    /// <summary>IEC 61966-2-1. Light runs from 0 to 1.</summary>
    public static TransferFunction Srgb { get; } = new(
        signal => signal <= 0.04045 ? signal / 12.92 : Math.Pow((signal + 0.055) / 1.055, 2.4),
        light => light <= 0.04045 / 12.92 ? Math.Max(light, 0) * 12.92 : 1.055 * Math.Pow(light, 1 / 2.4) - 0.055);

    /// <summary>SMPTE ST 2084. A light of 1 is 10,000 cd/m².</summary>
    public static TransferFunction Pq { get; } = new(
        signal =>
        {
            var power = Math.Pow(signal, 1 / PqM2);
            return Math.Pow(Math.Max(power - PqC1, 0) / (PqC2 - PqC3 * power), 1 / PqM1);
        },
        light =>
        {
            var power = Math.Pow(Math.Max(light, 0), PqM1);
            return Math.Pow((PqC1 + PqC2 * power) / (1 + PqC3 * power), PqM2);
        });

    /// <summary>
    /// The ITU-R BT.2100 HLG camera curve. Light is scene light, from 0 to 1, before the display's system gamma.
    /// </summary>
    public static TransferFunction Hlg { get; } = new(
        signal => signal <= 0.5 ? signal * signal / 3 : (Math.Exp((signal - HlgC) / HlgA) + HlgB) / 12,
        light => light <= 1.0 / 12 ? Math.Sqrt(3 * Math.Max(light, 0)) : HlgA * Math.Log(12 * light - HlgB) + HlgC);

    /// <summary>Cineon printing density. Light is 0 at code 95 of 1023 and 1 at code 685, and runs beyond both.</summary>
    public static TransferFunction Cineon { get; } = new(
        signal => (Math.Pow(10, (1023 * signal - CineonWhite) / CineonCodesPerDecade) - CineonBlack) / (1 - CineonBlack),
        light => Math.Max(
            (CineonWhite + CineonCodesPerDecade * Math.Log10(Math.Max(light * (1 - CineonBlack) + CineonBlack, 0))) / 1023, 0));

    /// <summary>SMPTE ST 428-1. A light of 1 is the cinema's 48 cd/m², and a full signal is 52.37 cd/m².</summary>
    public static TransferFunction Dcdm { get; } = new(
        signal => 52.37 / 48 * Math.Pow(signal, 2.6),
        light => Math.Pow(Math.Max(light, 0) * 48 / 52.37, 1 / 2.6));

    /// <summary>A pure power. Light runs from 0 to 1.</summary>
    public static TransferFunction Gamma(double exponent)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(exponent);
        return new(signal => Math.Pow(signal, exponent), light => Math.Pow(Math.Max(light, 0), 1 / exponent));
    }

    /// <summary>ITU-R BT.1886. Light runs from <paramref name="black"/>, a share of white, to 1.</summary>
    public static TransferFunction Bt1886(double black = 0)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(black);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(black, 1);
        var lift = Math.Pow(black, 1 / 2.4);
        return new(
            signal => Math.Pow(lift + (1 - lift) * signal, 2.4),
            light => (Math.Pow(Math.Max(light, black), 1 / 2.4) - lift) / (1 - lift));
    }

    /// <summary>Signal to light.</summary>
    public double Decode(double signal) => _decode(Math.Max(signal, 0));

    /// <summary>Light to signal.</summary>
    public double Encode(double light) => _encode(light);
}
