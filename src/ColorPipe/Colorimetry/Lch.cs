namespace ColorPipe;

/// <summary>CIE L*a*b* in polar form.</summary>
/// <param name="L">Lightness.</param>
/// <param name="C">Chroma.</param>
/// <param name="H">Hue in degrees, from 0 up to 360.</param>
public readonly record struct Lch(double L, double C, double H)
{
    /// <summary>The same colour on the a* and b* axes.</summary>
    public Lab ToLab() => new(L, C * double.CosPi(H / 180), C * double.SinPi(H / 180));

    internal static double HueOf(double a, double b)
    {
        var degrees = a == 0 && b == 0 ? 0 : double.RadiansToDegrees(Math.Atan2(b, a));
        return degrees < 0 ? degrees + 360 : degrees;
    }
}
