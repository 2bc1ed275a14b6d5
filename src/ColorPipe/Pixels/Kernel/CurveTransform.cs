using System.Runtime.CompilerServices;

namespace ColorPipe;

/// <summary>Reads a 1D table in float, and hands the result to the 3D table if there is one.</summary>
internal sealed unsafe class CurveTransform<T>(CurveTable table, BlockTransform? next) : BlockTransform
    where T : struct, ILanes<T>
{
    public override bool StaysInRange => next is { StaysInRange: true };

    [MethodImpl(Jit.Hot)]
    public override void Apply(Block* block, int count, int peak)
    {
        for (var channel = 0; channel < 3; channel++)
        {
            var start = channel * Block.Pitch;
            Locate(table.Axes[channel].ForCodes(peak), block->Channels + start, block->Nodes + start, count);
        }

        fixed (float* entries = table.Curve.Values)
        {
            for (var channel = 0; channel < 3; channel++)
            {
                var start = channel * Block.Pitch;
                Blend((byte*)(entries + channel), block->Channels + start, block->Nodes + start, count);
            }
        }

        next?.Apply(block, count, 1);
    }

    [MethodImpl(Jit.Inline)]
    private static void Locate(TableAxis axis, float* values, uint* nodes, nint count)
    {
        T scale = T.All((float)axis.Scale), offset = T.All((float)axis.Offset);
        T last = T.All(axis.Last), lastCell = T.All(axis.Last - 1);
        for (nint i = 0; i < count; i += T.Count)
        {
            var position = Lanes.Clamp(T.MultiplyAdd(T.Load(values + i), scale, offset), last);
            var cell = T.Min(T.Floor(position), lastCell);
            T.Store(position - cell, values + i);
            T.Store(T.ToIntegers(cell * T.All(3 * sizeof(float))), nodes + i);
        }
    }

    [MethodImpl(Jit.Inline)]
    private static void Blend(byte* entries, float* values, uint* nodes, nint count)
    {
        for (var end = values + count; values < end; values += T.Count, nodes += T.Count)
        {
            // Entries run R, G, B, so a quad that starts at one node's value ends at the next node's.
            T low = T.LoadQuads(entries, nodes, 0), second = T.LoadQuads(entries, nodes, 1);
            T third = T.LoadQuads(entries, nodes, 2), high = T.LoadQuads(entries, nodes, 3);
            Lanes.Transpose(ref low, ref second, ref third, ref high);
            T.Store(T.MultiplyAdd(high - low, T.Load(values), low), values);
        }
    }
}
