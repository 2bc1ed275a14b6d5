using System.Runtime.InteropServices;

namespace ColorPipe.Tests;

public sealed class CpuEngineConversionTests
{
    private static readonly PixelFormat Halves = new(ChannelLayout.Rgba, SampleType.HalfFloat);
    private static readonly PixelFormat Floats = new(ChannelLayout.Rgba, SampleType.SingleFloat);

    [Fact]
    public void Every_format_widens_to_float_and_comes_back_unchanged()
    {
        foreach (var format in TestFrame.Formats)
        {
            TestFrame source = TestFrame.Noise(37, 3, format, padding: 3);
            TestFrame wide = new(37, 3, Floats), back = new(37, 3, format, 3);
            PixelConverter.Convert(source.View, wide.View);
            PixelConverter.Convert(wide.View, back.View);
            Assert.Equal(source.Bytes, back.Bytes);
            var (r, g, b) = source[36, 2].Colour;
            Assert.Equal(new((float)r, (float)g, (float)b), wide[36, 2].Colour);
        }
    }

    [Fact]
    public void Every_half_widens_as_the_runtime_widens_it()
    {
        var halves = Enumerable.Range(0, 65536).Select(bits => BitConverter.UInt16BitsToHalf((ushort)bits)).ToArray();
        var floats = new float[halves.Length];
        PixelConverter.Convert(View(halves, Halves), View(floats, Floats));
        Assert.True(halves.Select((half, i) => Half.IsNaN(half) && i % 4 < 3 ? 0 : (float)half).SequenceEqual(floats));
    }

    [Fact]
    public void Floats_on_and_beside_every_tie_narrow_as_the_runtime_narrows_them()
    {
        var floats = Enumerable.Range(0, 0x7C00).SelectMany(bits =>
        {
            var low = (float)BitConverter.UInt16BitsToHalf((ushort)bits);
            var tie = (low + Math.Min(65536, (float)BitConverter.UInt16BitsToHalf((ushort)(bits + 1)))) / 2;
            return new[] { low, float.BitDecrement(tie), tie, -float.BitIncrement(tie) };
        }).Concat([1e30f, float.NegativeInfinity, 1e-40f, float.NaN]).ToArray();
        var halves = new Half[floats.Length];
        PixelConverter.Convert(View(floats, Floats), View(halves, Halves));
        Assert.True(floats.Select(value => (Half)value).SequenceEqual(halves));
    }

    private static FrameView View<T>(T[] samples, PixelFormat format) where T : struct =>
        new(MemoryMarshal.AsBytes(samples.AsSpan()), samples.Length / 4, 1, format);
}
