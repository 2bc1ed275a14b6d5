using System.Runtime.CompilerServices;

namespace ColorPipe;

/// <summary>A hue angle as its cosine and sine, so that hues add and average without trigonometry.</summary>
internal readonly record struct Hue(double Cos, double Sin)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Hue operator +(Hue first, Hue second) =>
        new(first.Cos * second.Cos - first.Sin * second.Sin, first.Sin * second.Cos + first.Cos * second.Sin);

    public static Hue FromDegrees(double degrees) => new(double.CosPi(degrees / 180), double.SinPi(degrees / 180));

    /// <summary>The chroma and hue of two opponent signals. A neutral has the hue 0°.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (double Chroma, Hue Hue) Of(double a, double b)
    {
        var chroma = Math.Sqrt(a * a + b * b);
        return (chroma, chroma > 0 ? new(a / chroma, b / chroma) : new Hue(1, 0));
    }

    /// <summary>The middle of the shorter arc between two hues, and its signed chord, 2 sin(Δh / 2).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (Hue Mean, double Chord) Between(Hue from, Hue to)
    {
        // Rounding may put opposite hues a hair over 180° apart. They count from the lower angle to the higher.
        const double Rounding = 1e-14;
        var sine = from.Cos * to.Sin - from.Sin * to.Cos;
        if (from.Cos * to.Cos + from.Sin * to.Sin > 0)
        {
            var (length, mean) = Of(from.Cos + to.Cos, from.Sin + to.Sin);
            return (mean, 2 * sine / length);
        }

        var isAnticlockwise = Math.Abs(sine) > Rounding ? sine > 0 : from is { Sin: > 0 } or { Sin: 0, Cos: > 0 };
        var sign = isAnticlockwise ? 1 : -1;
        var (chord, across) = Of(sign * (to.Sin - from.Sin), sign * (from.Cos - to.Cos));
        return (across, sign * chord);
    }
}
