using System.Runtime.CompilerServices;

namespace ColorPipe;

/// <summary>Moves a vector of pixels between memory and one vector a channel. Values are as <see cref="ISample{T}"/>.</summary>
internal unsafe interface ILayout<T> where T : struct, ILanes<T>
{
    /// <summary>Bytes from one pixel to the next within a plane.</summary>
    static abstract int Step { get; }

    static abstract bool IsFloat { get; }

    static abstract bool HasAlpha { get; }

    static abstract bool IsPlanar { get; }

    /// <summary>True for 16-bit words, which can hold more than a 10 or 12-bit peak.</summary>
    static abstract bool HasSpareBits { get; }

    /// <summary>Alpha is undefined where the layout has none.</summary>
    static abstract void Load(Planes at, nint offset, LaneOrders* orders, out T r, out T g, out T b, out T a);

    static abstract void Store(Planes at, nint offset, LaneOrders* orders, T r, T g, T b, T a);
}

internal readonly unsafe struct DpxLayout<T, TSwapped> : ILayout<T> where T : struct, ILanes<T> where TSwapped : struct, IChoice
{
    public static int Step => 4;

    public static bool IsFloat => false;

    public static bool HasAlpha => false;

    public static bool IsPlanar => false;

    public static bool HasSpareBits => false;

    [MethodImpl(Jit.Inline)]
    public static void Load(Planes at, nint offset, LaneOrders* orders, out T r, out T g, out T b, out T a)
    {
        var word = T.Load(at.First + offset);
        if (TSwapped.IsOn)
            word = T.ReverseBytes(word);
        r = T.ToFloats(word >>> 22);
        g = T.ToFloats(word >>> 12 & T.AllBits(1023));
        a = b = T.ToFloats(word >>> 2 & T.AllBits(1023));
    }

    [MethodImpl(Jit.Inline)]
    public static void Store(Planes at, nint offset, LaneOrders* orders, T r, T g, T b, T a)
    {
        var word = T.ToIntegers(r) << 22 | T.ToIntegers(g) << 12 | T.ToIntegers(b) << 2;
        if (TSwapped.IsOn)
            word = T.ReverseBytes(word);
        T.Store(word, at.First + offset);
    }
}

internal readonly unsafe struct PlanarLayout<T, TSample, TAlpha> : ILayout<T>
    where T : struct, ILanes<T> where TSample : struct, ISample<T> where TAlpha : struct, IChoice
{
    public static int Step => TSample.Size;

    public static bool IsFloat => TSample.IsFloat;

    public static bool HasAlpha => TAlpha.IsOn;

    public static bool IsPlanar => true;

    public static bool HasSpareBits => TSample.Size == 2;

    [MethodImpl(Jit.Inline)]
    public static void Load(Planes at, nint offset, LaneOrders* orders, out T r, out T g, out T b, out T a)
    {
        r = TSample.Load(at.First + offset);
        g = TSample.Load(at.Green + offset);
        a = b = TSample.Load(at.Blue + offset);
        if (TAlpha.IsOn)
            a = TSample.Load(at.Alpha + offset);
    }

    [MethodImpl(Jit.Inline)]
    public static void Store(Planes at, nint offset, LaneOrders* orders, T r, T g, T b, T a)
    {
        TSample.Store(r, at.First + offset);
        TSample.Store(g, at.Green + offset);
        TSample.Store(b, at.Blue + offset);
        if (TAlpha.IsOn)
            TSample.Store(a, at.Alpha + offset);
    }
}

/// <summary>RGBA, or BGRA where swapped.</summary>
internal readonly unsafe struct QuadLayout<T, TSample, TSwapped> : ILayout<T>
    where T : struct, ILanes<T> where TSample : struct, ISample<T> where TSwapped : struct, IChoice
{
    public static int Step => 4 * TSample.Size;

    public static bool IsFloat => TSample.IsFloat;

    public static bool HasAlpha => true;

    public static bool IsPlanar => false;

    public static bool HasSpareBits => TSample.Size == 2;

    [MethodImpl(Jit.Inline)]
    public static void Load(Planes at, nint offset, LaneOrders* orders, out T r, out T g, out T b, out T a)
    {
        var source = at.First + offset;
        var size = T.Count * TSample.Size;
        T first = TSample.Load(source), second = TSample.Load(source + size);
        T third = TSample.Load(source + 2 * size), fourth = TSample.Load(source + 3 * size);
        Lanes.Transpose(ref first, ref second, ref third, ref fourth);
        var order = T.Load(orders->FromQuads);
        r = T.Permute(TSwapped.IsOn ? third : first, order);
        g = T.Permute(second, order);
        b = T.Permute(TSwapped.IsOn ? first : third, order);
        a = T.Permute(fourth, order);
    }

    [MethodImpl(Jit.Inline)]
    public static void Store(Planes at, nint offset, LaneOrders* orders, T r, T g, T b, T a)
    {
        var order = T.Load(orders->ToQuads);
        T first = T.Permute(TSwapped.IsOn ? b : r, order), second = T.Permute(g, order);
        T third = T.Permute(TSwapped.IsOn ? r : b, order), fourth = T.Permute(a, order);
        Lanes.Transpose(ref first, ref second, ref third, ref fourth);
        var destination = at.First + offset;
        var size = T.Count * TSample.Size;
        TSample.Store(first, destination);
        TSample.Store(second, destination + size);
        TSample.Store(third, destination + 2 * size);
        TSample.Store(fourth, destination + 3 * size);
    }
}

/// <summary>
/// RGB. Three divides no vector's length, so across three vectors each lane holds each channel once: a channel is a choice
/// among the three, lane by lane, and then one permutation.
/// </summary>
internal readonly unsafe struct TripleLayout<T, TSample> : ILayout<T>
    where T : struct, ILanes<T> where TSample : struct, ISample<T>
{
    public static int Step => 3 * TSample.Size;

    public static bool IsFloat => TSample.IsFloat;

    public static bool HasAlpha => false;

    public static bool IsPlanar => false;

    public static bool HasSpareBits => TSample.Size == 2;

    [MethodImpl(Jit.Inline)]
    public static void Load(Planes at, nint offset, LaneOrders* orders, out T r, out T g, out T b, out T a)
    {
        var source = at.First + offset;
        var size = T.Count * TSample.Size;
        T first = TSample.Load(source), second = TSample.Load(source + size), third = TSample.Load(source + 2 * size);
        r = T.Permute(Choose(orders->VectorOfChannel, first, second, third), T.Load(orders->FromTriples));
        g = T.Permute(Choose(orders->VectorOfChannel + T.Count, first, second, third), T.Load(orders->FromTriples + T.Count));
        a = b = T.Permute(
            Choose(orders->VectorOfChannel + 2 * T.Count, first, second, third), T.Load(orders->FromTriples + 2 * T.Count));
    }

    [MethodImpl(Jit.Inline)]
    public static void Store(Planes at, nint offset, LaneOrders* orders, T r, T g, T b, T a)
    {
        r = T.Permute(r, T.Load(orders->ToTriples));
        g = T.Permute(g, T.Load(orders->ToTriples + T.Count));
        b = T.Permute(b, T.Load(orders->ToTriples + 2 * T.Count));
        var destination = at.First + offset;
        var size = T.Count * TSample.Size;
        TSample.Store(Choose(orders->ChannelOfVector, r, g, b), destination);
        TSample.Store(Choose(orders->ChannelOfVector + T.Count, r, g, b), destination + size);
        TSample.Store(Choose(orders->ChannelOfVector + 2 * T.Count, r, g, b), destination + 2 * size);
    }

    [MethodImpl(Jit.Inline)]
    private static T Choose(int* choices, T zero, T one, T two) =>
        T.IfLess(T.Load(choices), T.AllBits(1), zero, T.IfLess(T.Load(choices), T.AllBits(2), one, two));
}
