using System.Runtime.CompilerServices;

namespace ColorPipe;

/// <summary>
/// Reads a 3D table. One pass finds nodes and weights, a channel to a vector. The next sums whole nodes, a pixel to a quad,
/// with plain loads: a node costs one load where gathers would take three.
/// </summary>
internal sealed unsafe class CubeTransform<T, TInterpolator>(NodeTable table, PreciseStage? precise) : BlockTransform
    where T : struct, ILanes<T> where TInterpolator : struct, IInterpolator<T>
{
    [MethodImpl(Jit.Hot)]
    public override void Apply(Block* block, int count, int peak)
    {
        if (precise is null)
        {
            Locate(block, count, peak);
        }
        else
        {
            precise.Apply(block, count, peak);
            Weigh(block, count);
        }

        Blend(block, count, table.Nodes, table.GreenStep, table.BlueStep);
    }

    [MethodImpl(Jit.Hot)]
    private void Locate(Block* block, int count, int peak)
    {
        TableAxis red = table.Axes[0].ForCodes(peak), green = table.Axes[1].ForCodes(peak), blue = table.Axes[2].ForCodes(peak);
        T redScale = T.All((float)red.Scale), greenScale = T.All((float)green.Scale), blueScale = T.All((float)blue.Scale);
        T redOffset = T.All((float)red.Offset), greenOffset = T.All((float)green.Offset), blueOffset = T.All((float)blue.Offset);
        T last = T.All(red.Last), lastCell = T.All(red.Last - 1);
        T greenStep = T.All(table.GreenStep), blueStep = T.All(table.BlueStep);
        T greenBytes = T.AllBits(table.GreenStep), blueBytes = T.AllBits(table.BlueStep);
        for (nint i = 0; i < count; i += T.Count)
        {
            var at = block->Channels + i;
            var r = Lanes.Clamp(T.MultiplyAdd(T.Load(at), redScale, redOffset), last);
            var g = Lanes.Clamp(T.MultiplyAdd(T.Load(at + Block.Pitch), greenScale, greenOffset), last);
            var b = Lanes.Clamp(T.MultiplyAdd(T.Load(at + 2 * Block.Pitch), blueScale, blueOffset), last);
            T redCell = T.Min(T.Floor(r), lastCell), greenCell = T.Min(T.Floor(g), lastCell), blueCell = T.Min(T.Floor(b), lastCell);
            var origin = Origin(redCell, greenCell, blueCell, greenStep, blueStep);
            TInterpolator.Weigh(
                r - redCell, g - greenCell, b - blueCell, origin, greenBytes, blueBytes, block->Weights + i, block->Nodes + i);
        }
    }

    [MethodImpl(Jit.Hot)]
    private void Weigh(Block* block, int count)
    {
        T greenStep = T.All(table.GreenStep), blueStep = T.All(table.BlueStep);
        T greenBytes = T.AllBits(table.GreenStep), blueBytes = T.AllBits(table.BlueStep);
        for (nint i = 0; i < count; i += T.Count)
        {
            float* at = block->Channels + i, cells = block->Cells + i;
            var origin = Origin(T.Load(cells), T.Load(cells + Block.Pitch), T.Load(cells + 2 * Block.Pitch), greenStep, blueStep);
            TInterpolator.Weigh(
                T.Load(at), T.Load(at + Block.Pitch), T.Load(at + 2 * Block.Pitch),
                origin, greenBytes, blueBytes, block->Weights + i, block->Nodes + i);
        }
    }

    [MethodImpl(Jit.Inline)]
    private static T Origin(T red, T green, T blue, T greenStep, T blueStep) =>
        T.ToIntegers(T.MultiplyAdd(blue, blueStep, T.MultiplyAdd(green, greenStep, red * T.All(NodeTable.RedStep))));

    [MethodImpl(Jit.Hot)]
    private static void Blend(Block* block, int count, byte* table, nint greenStep, nint blueStep)
    {
        var weights = block->Weights;
        var nodes = block->Nodes;
        for (float* at = block->Channels, end = at + count; at < end; at += T.Count, weights += T.Count, nodes += T.Count)
        {
            var r = TInterpolator.Blend(table, greenStep, blueStep, weights, nodes, 0);
            var g = TInterpolator.Blend(table, greenStep, blueStep, weights, nodes, 1);
            var b = TInterpolator.Blend(table, greenStep, blueStep, weights, nodes, 2);
            var unused = TInterpolator.Blend(table, greenStep, blueStep, weights, nodes, 3);
            Lanes.Transpose(ref r, ref g, ref b, ref unused);
            T.Store(r, at);
            T.Store(g, at + Block.Pitch);
            T.Store(b, at + 2 * Block.Pitch);
        }
    }
}
