using System.Numerics.Tensors;
using System.Runtime.InteropServices;

namespace ColorPipe.Media;

/// <summary>Converts rows of samples from one type to another.</summary>
internal static class ExrSamples
{
    private const float LargestHalf = 65504;

    public static ExrSample Of(SampleType sample) => sample switch
    {
        SampleType.HalfFloat => ExrSample.Half,
        SampleType.SingleFloat => ExrSample.Float,
        _ => throw new ArgumentException($"OpenEXR rows are half or float, not {sample}."),
    };

    public static void Convert(ReadOnlySpan<byte> source, ExrSample from, Span<byte> destination, ExrSample to)
    {
        if (from == to)
            source.CopyTo(destination);
        else if (to == ExrSample.Float)
            ToFloats(source, from, MemoryMarshal.Cast<byte, float>(destination));
        else
            ToHalves(source, from, MemoryMarshal.Cast<byte, Half>(destination));
    }

    public static void FillWithOnes(Span<byte> row, ExrSample sample)
    {
        if (sample == ExrSample.Half)
            MemoryMarshal.Cast<byte, Half>(row).Fill(Half.One);
        else
            MemoryMarshal.Cast<byte, float>(row).Fill(1);
    }

    /// <summary>Integers are full range, as in OpenImageIO and in every other format here.</summary>
    public static void ToFloats(ReadOnlySpan<byte> source, ExrSample from, Span<float> floats)
    {
        if (from == ExrSample.Half)
        {
            TensorPrimitives.ConvertToSingle(MemoryMarshal.Cast<byte, Half>(source), floats);
        }
        else if (from == ExrSample.Float)
        {
            MemoryMarshal.Cast<byte, float>(source).CopyTo(floats);
        }
        else
        {
            var integers = MemoryMarshal.Cast<byte, uint>(source);
            for (var i = 0; i < integers.Length; i++)
                floats[i] = (float)(integers[i] / (double)uint.MaxValue);
        }
    }

    /// <summary>What is too large for a half becomes the largest, since an infinity would spoil any later filter.</summary>
    private static void ToHalves(ReadOnlySpan<byte> source, ExrSample from, Span<Half> halves)
    {
        using var floats = new Rented<float>(source.Length / sizeof(float));
        ToFloats(source, from, floats.Span);
        TensorPrimitives.Clamp(floats.Span, -LargestHalf, LargestHalf, floats.Span);
        TensorPrimitives.ConvertToHalf(floats.Span, halves);
    }
}
