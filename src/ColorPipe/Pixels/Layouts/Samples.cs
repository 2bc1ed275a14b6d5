using System.Runtime.CompilerServices;

namespace ColorPipe;

/// <summary>Moves a vector of neighbouring samples between memory and lanes.</summary>
internal unsafe interface ISample<T> where T : struct, ILanes<T>
{
    static abstract int Size { get; }

    static abstract bool IsFloat { get; }

    /// <summary>As floats; integer codes are not scaled.</summary>
    static abstract T Load(byte* source);

    /// <summary>From floats; integer codes are within range, and are truncated.</summary>
    static abstract void Store(T value, byte* destination);
}

internal readonly unsafe struct ByteSample<T> : ISample<T> where T : struct, ILanes<T>
{
    public static int Size => 1;

    public static bool IsFloat => false;

    [MethodImpl(Jit.Inline)]
    public static T Load(byte* source) => T.ToFloats(T.LoadBytes(source));

    [MethodImpl(Jit.Inline)]
    public static void Store(T value, byte* destination) => T.StoreBytes(T.ToIntegers(value), destination);
}

internal readonly unsafe struct WordSample<T> : ISample<T> where T : struct, ILanes<T>
{
    public static int Size => 2;

    public static bool IsFloat => false;

    [MethodImpl(Jit.Inline)]
    public static T Load(byte* source) => T.ToFloats(T.LoadWords(source));

    [MethodImpl(Jit.Inline)]
    public static void Store(T value, byte* destination) => T.StoreWords(T.ToIntegers(value), destination);
}

internal readonly unsafe struct FloatSample<T> : ISample<T> where T : struct, ILanes<T>
{
    public static int Size => 4;

    public static bool IsFloat => true;

    [MethodImpl(Jit.Inline)]
    public static T Load(byte* source) => T.Load(source);

    [MethodImpl(Jit.Inline)]
    public static void Store(T value, byte* destination) => T.Store(value, destination);
}

/// <summary>IEEE 754 binary16, by bit arithmetic, since .NET has no vector conversion for it.</summary>
internal readonly unsafe struct HalfSample<T> : ISample<T> where T : struct, ILanes<T>
{
    // The exponent biases are 127 and 15; the smallest normal half is 2⁻¹⁴, and 2¹⁶ is past the largest.
    private const int Rebias = (127 - 15) << 23, SmallestNormal = (127 - 14) << 23, TooLarge = (127 + 16) << 23;
    private const int Infinity = 0x7C00, SingleInfinity = 0x7F800000;

    public static int Size => 2;

    public static bool IsFloat => true;

    [MethodImpl(Jit.Inline)]
    public static T Load(byte* source)
    {
        var half = T.LoadWords(source);
        var size = half & T.AllBits(0x7FFF);
        var bias = T.IfLess(size, T.AllBits(Infinity), T.AllBits(Rebias), T.AllBits(2 * Rebias));
        var value = T.IfLess(size, T.AllBits(0x400), T.ToFloats(size) * T.All(1f / (1 << 24)), T.AddIntegers(size << 13, bias));
        return value | half >>> 15 << 31;
    }

    [MethodImpl(Jit.Inline)]
    public static void Store(T value, byte* destination)
    {
        var size = value & T.AllBits(int.MaxValue);

        // Both round to nearest, ties to even. The last place of 0.5 is 2⁻²⁴, the step between subnormal halves.
        var subnormal = (size + T.All(0.5f)) & T.AllBits(0x7FF);
        var normal = T.AddIntegers(T.AddIntegers(size, T.AllBits(0xFFF - Rebias)), size >>> 13 & T.AllBits(1)) >>> 13;
        var special = T.IfLess(T.AllBits(SingleInfinity), size, T.AllBits(Infinity | 0x200), T.AllBits(Infinity));
        var finite = T.IfLess(size, T.AllBits(SmallestNormal), subnormal, normal);
        T.StoreWords(T.IfLess(size, T.AllBits(TooLarge), finite, special) | value >>> 31 << 15, destination);
    }
}
