using System.Runtime.CompilerServices;

namespace ColorPipe;

/// <summary>From a picture value to a target's drive: into the codes of a LUT's range, through it, and out again.</summary>
/// <param name="Input">The range of the codes that the LUT takes.</param>
/// <param name="Apply">The LUT.</param>
/// <param name="Output">What the codes that it gives stand for.</param>
internal sealed record LutPath(CodeRange Input, Func<Rgb, Rgb> Apply, DriveCodes Output)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Rgb CodesFor(Rgb picture) => Apply(Input.Encode(picture).AsRgb());

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Rgb DriveFor(Rgb picture) => Output.Decode(CodesFor(picture));
}
