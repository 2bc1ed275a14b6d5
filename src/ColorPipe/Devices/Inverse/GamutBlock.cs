using System.Numerics;
using System.Runtime.CompilerServices;

namespace ColorPipe;

/// <summary>
/// The colours in L*a*b* of a cube of a device's samples: a box round them, and a model that is linear in the shares.
/// </summary>
/// <typeparam name="T">One colour, or one for each of eight blocks.</typeparam>
/// <param name="Middle">The model's colour at the middle shares.</param>
/// <param name="Red">Its change from there to the block's highest share of red.</param>
/// <param name="Green">The same for green.</param>
/// <param name="Blue">The same for blue.</param>
/// <param name="Misfit">How far the device may stray from the model, in L*, a* and b*.</param>
/// <param name="BoxCentre">The centre of the box.</param>
/// <param name="BoxReach">From there to its faces.</param>
internal readonly record struct GamutBlock<T>(T Middle, T Red, T Green, T Blue, T Misfit, T BoxCentre, T BoxReach);

/// <summary>Fits a <see cref="GamutBlock{T}"/> to samples.</summary>
internal static class GamutBlock
{
    // Between the samples, the device may stray this much further from the model than it does at them.
    private const float MisfitMargin = 1.5f;

    /// <param name="colours">The colour at each of the samples.</param>
    /// <param name="first">The block's first corner among them.</param>
    /// <param name="cells">Its width.</param>
    /// <param name="parentMisfit">That of the block which it is an eighth of.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static GamutBlock<Vector3> Fit(Vector3[] colours, int first, int cells, Vector3 parentMisfit)
    {
        const int Size = DeviceSamples.Cells + 1;
        Vector3 middle = default, red = default, green = default, blue = default, misfit = default;
        for (var corner = 0; corner < 8; corner++)
        {
            var eighth = colours[first + cells * DeviceSamples.Lattice.CornerOffset(corner)] / 8;
            middle += eighth;
            red += (corner & 1) != 0 ? eighth : -eighth;
            green += (corner & 2) != 0 ? eighth : -eighth;
            blue += (corner & 4) != 0 ? eighth : -eighth;
        }

        var (low, high) = (middle, middle);
        for (var b = 0; b <= cells; b++)
        {
            for (var g = 0; g <= cells; g++)
            {
                var row = middle + green * Place(first / Size % Size, g, cells) + blue * Place(first / (Size * Size), b, cells);
                for (var r = 0; r <= cells; r++)
                {
                    var colour = colours[first + r + (g + b * Size) * Size];
                    misfit = Vector3.MaxNative(misfit, Vector3.Abs(colour - row - red * Place(first % Size, r, cells)));
                    low = Vector3.MinNative(low, colour);
                    high = Vector3.MaxNative(high, colour);
                }
            }
        }

        // A single cell has no sample inside to show how it bends. At half the width, a curve strays a quarter as far.
        misfit = Vector3.MaxNative(misfit * MisfitMargin, cells == 1 ? parentMisfit / 4 : default);
        return new(middle, red, green, blue, misfit, (low + high) / 2, (high - low) / 2 + (cells == 1 ? misfit : default));
    }

    /// <summary>
    /// Where a sample lies between a block's lowest share, −1, and its highest, 1. Shares are squares of indices.
    /// </summary>
    private static float Place(int start, int step, int cells) =>
        2f * step * (2 * start + step) / (cells * (2 * start + cells)) - 1;
}
