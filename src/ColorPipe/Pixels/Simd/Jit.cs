using System.Runtime.CompilerServices;

namespace ColorPipe;

/// <summary>How the parts of a kernel are compiled.</summary>
internal static class Jit
{
    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>Optimised at the first call: tiered compilation would run the first frames tens of times slower.</summary>
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;
}
