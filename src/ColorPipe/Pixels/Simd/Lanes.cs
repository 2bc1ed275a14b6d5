using System.Runtime.CompilerServices;

namespace ColorPipe;

/// <summary>Operations that are the same at every width.</summary>
internal static class Lanes
{
    [MethodImpl(Jit.Inline)]
    public static T Clamp<T>(T a, T peak) where T : struct, ILanes<T> => T.Min(T.Max(a, T.All(0)), peak);

    /// <summary>Transposes each 4×4 square of quads: four pixels become four channels, and back.</summary>
    [MethodImpl(Jit.Inline)]
    public static void Transpose<T>(ref T a, ref T b, ref T c, ref T d) where T : struct, ILanes<T>
    {
        T lowEven = T.ZipLow(a, c), lowOdd = T.ZipLow(b, d), highEven = T.ZipHigh(a, c), highOdd = T.ZipHigh(b, d);
        a = T.ZipLow(lowEven, lowOdd);
        b = T.ZipHigh(lowEven, lowOdd);
        c = T.ZipLow(highEven, highOdd);
        d = T.ZipHigh(highEven, highOdd);
    }
}
