namespace ColorPipe.Media;

/// <summary>A frame rate or a pixel aspect as whole numbers, which is how files hold them.</summary>
internal readonly record struct Ratio(int Numerator, int Denominator)
{
    private const int LargestDenominator = 10_000;

    /// <summary>What single precision can be out by, as a share of the value.</summary>
    private const double Rounding = 2e-7;

    /// <summary>The simplest ratio that gives a value from 0.001 to 100,000, or else one in ten-thousandths.</summary>
    public static Ratio Of(double value)
    {
        bool Fits(int divisor) => Math.Abs(Math.Round(value * divisor) / divisor - value) <= Rounding * value;
        var denominator = 1;
        while (denominator < LargestDenominator && !Fits(denominator))
            denominator++;
        return new((int)Math.Round(value * denominator), denominator);
    }

    /// <summary>Rates such as 23.976 are exactly 24000/1001.</summary>
    public static Ratio OfRate(double rate)
    {
        var whole = Math.Round(rate);
        return rate != whole && Math.Abs(rate * 1.001 - whole) < 0.005 ? new((int)whole * 1000, 1001) : Of(rate);
    }

    /// <summary>A pixel aspect, unless it is the rubbish that some writers leave.</summary>
    public static double? Aspect(double? value) => value is >= 0.1 and <= 10 ? value : null;

    public override string ToString() => $"{Numerator}/{Denominator}";
}
