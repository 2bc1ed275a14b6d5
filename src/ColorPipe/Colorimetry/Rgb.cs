using System.Runtime.CompilerServices;

namespace ColorPipe;

/// <summary>Device drive or picture values, nominally from 0 to 1.</summary>
/// <param name="R">Red.</param>
/// <param name="G">Green.</param>
/// <param name="B">Blue.</param>
public readonly record struct Rgb(double R, double G, double B)
{
    internal double this[int channel] => channel == 0 ? R : channel == 1 ? G : B;

    internal double Min => Math.Min(R, Math.Min(G, B));

    internal double Max => Math.Max(R, Math.Max(G, B));

    /// <summary>The same value in all three channels.</summary>
    public static Rgb Grey(double level) => new(level, level, level);

    /// <summary>Each channel held within 0 to 1. NaN counts as 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Rgb Clamp() => new(Unit(R), Unit(G), Unit(B));

    internal Rgb AtMost(Rgb limit) =>
        new(double.MinNative(R, limit.R), double.MinNative(G, limit.G), double.MinNative(B, limit.B));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Unit(double value) => value > 0 ? value < 1 ? value : 1 : 0;
}
