namespace ColorPipe.Gpu;

[Flags]
internal enum KernelModes
{
    None = 0,
    Trilinear = 1,
    Dither = 2,
    Mirror = 4,
}

/// <summary>The kernel's push constants, field for field as <c>Arguments</c> in Lut.hlsl.</summary>
internal readonly record struct KernelArguments(
    KernelFormat Source, KernelFormat Destination, int Pixels, int FirstPixel, int Width, int Planes, int PlaneBits,
    KernelModes Modes)
{
    public const int GroupPixels = 128;

    public static KernelModes ModesOf(EngineOptions options) =>
        (options.Interpolation == Interpolation.Trilinear ? KernelModes.Trilinear : 0)
            | (options.Dither ? KernelModes.Dither : 0);
}
