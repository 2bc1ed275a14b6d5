using System.Runtime.CompilerServices;

namespace ColorPipe;

/// <summary>How a row becomes integers: add a half, or a dither pattern that repeats every 64 pixels, and round down.</summary>
[method: MethodImpl(Jit.Inline)]
internal readonly unsafe struct Rounding(float* thresholds, bool clamps)
{
    private const int Period = 64;

    // The pattern is the lattice (49 x + 37 y) mod 64, whose energy lies at fine scales in every direction.
    // 49 × 53 = 37 (mod 64), so each row is the one above, moved along by 53.
    private const int Across = 49, RowShift = 53;

    private static readonly float[] Plain = Make(spread: 0);

    // A little under one code wide, so that the error of a float never moves a whole code, such as black or white.
    private static readonly float[] Dithered = Make(spread: 31f / 32);

    public readonly float* Thresholds = thresholds;
    public readonly bool Clamps = clamps;

    /// <summary>For any block of a row, since blocks start at multiples of the period.</summary>
    [MethodImpl(Jit.Inline)]
    public static Rounding ForRow(int y, bool dither, bool clamps) =>
        new((float*)Unsafe.AsPointer(ref dither ? ref Dithered[y * RowShift & Period - 1] : ref Plain[0]), clamps);

    [MethodImpl(Jit.Inline)]
    public Rounding From(int pixel) => new(Thresholds + pixel, Clamps);

    private static float[] Make(float spread)
    {
        var values = GC.AllocateArray<float>(Period + Block.Capacity, pinned: true);
        for (var x = 0; x < values.Length; x++)
            values[x] = 0.5f + spread * ((x * Across % Period + 0.5f) / Period - 0.5f);
        return values;
    }
}
