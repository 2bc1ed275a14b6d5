using System.Runtime.CompilerServices;

namespace ColorPipe;

/// <summary>The address of one pixel in each plane of a pinned frame. An interleaved frame uses the first alone.</summary>
[method: MethodImpl(Jit.Inline)]
internal readonly unsafe struct Planes(byte* first, byte* green, byte* blue, byte* alpha)
{
    public readonly byte* First = first, Green = green, Blue = blue, Alpha = alpha;

    public byte* this[int plane]
    {
        [MethodImpl(Jit.Inline)]
        get => plane == 0 ? First : plane == 1 ? Green : plane == 2 ? Blue : Alpha;
    }

    [MethodImpl(Jit.Inline)]
    public static Planes operator +(Planes at, nint bytes) =>
        new(at.First + bytes, at.Green + bytes, at.Blue + bytes, at.Alpha + bytes);
}
