using System.Numerics;
using System.Runtime.CompilerServices;

namespace ColorPipe;

/// <summary>
/// Finds positions in double precision, for tables so steep that a float position is too coarse.
/// It reads the 1D table, if there is one. With a 3D table it leaves each pixel's cell, and its fraction in place of its colour.
/// </summary>
internal sealed unsafe class PreciseStage(CurveTable? shaper, TableAxis[]? cubeAxes) : BlockTransform
{
    [MethodImpl(Jit.Hot)]
    public override void Apply(Block* block, int count, int peak)
    {
        for (var channel = 0; channel < 3; channel++)
        {
            float* values = block->Channels + channel * Block.Pitch, cells = block->Cells + channel * Block.Pitch;
            if (shaper is null)
            {
                Place(cubeAxes![channel].ForCodes(peak), values, cells, count);
                continue;
            }

            // The weights are not in use yet.
            float* lows = block->Weights, highs = lows + Block.Pitch;
            var fractions = (double*)(highs + Block.Pitch);
            Find(shaper.Axes[channel].ForCodes(peak), values, (int*)cells, fractions, count);
            fixed (float* table = shaper.Curve.Values)
                Fetch(table + channel, (int*)cells, lows, highs, count);
            if (cubeAxes is null)
                Blend<No>(default, lows, highs, fractions, values, cells, count);
            else
                Blend<Yes>(cubeAxes[channel], lows, highs, fractions, values, cells, count);
        }
    }

    [MethodImpl(Jit.Hot)]
    private static void Place(TableAxis axis, float* values, float* cells, nint count)
    {
        var splitter = new Splitter(axis);
        for (nint i = 0; i < count; i += Vector<float>.Count)
        {
            Vector.Widen(Vector.Load(values + i), out var first, out var second);
            splitter.Split(ref first, ref second).Store(cells + i);
            Vector.Narrow(first, second).Store(values + i);
        }
    }

    [MethodImpl(Jit.Hot)]
    private static void Find(TableAxis axis, float* values, int* entries, double* fractions, nint count)
    {
        var splitter = new Splitter(axis);
        for (nint i = 0; i < count; i += Vector<float>.Count)
        {
            Vector.Widen(Vector.Load(values + i), out var first, out var second);
            var cell = Vector.ConvertToInt32Native(splitter.Split(ref first, ref second));
            (cell + cell + cell).Store(entries + i);
            first.Store(fractions + i);
            second.Store(fractions + i + Vector<double>.Count);
        }
    }

    [MethodImpl(Jit.Hot)]
    private static void Fetch(float* table, int* entries, float* lows, float* highs, nint count)
    {
        for (nint i = 0; i < count; i++)
        {
            var entry = (int*)table + entries[i];
            ((int*)lows)[i] = entry[0];
            ((int*)highs)[i] = entry[3];
        }
    }

    [MethodImpl(Jit.Hot)]
    private static void Blend<TCube>(
        TableAxis axis, float* lows, float* highs, double* fractions, float* values, float* cells, nint count)
        where TCube : struct, IChoice
    {
        var splitter = new Splitter(axis);
        for (nint i = 0; i < count; i += Vector<float>.Count)
        {
            Vector.Widen(Vector.Load(lows + i), out var first, out var second);
            Vector.Widen(Vector.Load(highs + i), out var firstHigh, out var secondHigh);
            first = Vector.MultiplyAddEstimate(firstHigh - first, Vector.Load(fractions + i), first);
            second = Vector.MultiplyAddEstimate(secondHigh - second, Vector.Load(fractions + i + Vector<double>.Count), second);
            if (TCube.IsOn)
                splitter.Split(ref first, ref second).Store(cells + i);
            Vector.Narrow(first, second).Store(values + i);
        }
    }

    [method: MethodImpl(Jit.Inline)]
    private readonly struct Splitter(TableAxis axis)
    {
        private readonly Vector<double> _scale = new(axis.Scale), _offset = new(axis.Offset);
        private readonly Vector<double> _last = new(axis.Last), _lastCell = new(axis.Last - 1);

        /// <summary>Returns the cells of the inputs, and turns the inputs into their fractions.</summary>
        [MethodImpl(Jit.Inline)]
        public Vector<float> Split(ref Vector<double> first, ref Vector<double> second) =>
            Vector.Narrow(Split(ref first), Split(ref second));

        [MethodImpl(Jit.Inline)]
        private Vector<double> Split(ref Vector<double> input)
        {
            var position = Vector.MultiplyAddEstimate(input, _scale, _offset);
            position = Vector.MinNative(Vector.MaxNative(position, Vector<double>.Zero), _last);
            var cell = Vector.MinNative(Vector.Floor(position), _lastCell);
            input = position - cell;
            return cell;
        }
    }
}
