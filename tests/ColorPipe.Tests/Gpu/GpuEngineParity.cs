using ColorPipe.Gpu;
using static ColorPipe.Tests.EngineAssert;
using static ColorPipe.Tests.EngineLuts;

namespace ColorPipe.Tests;

/// <summary>The path of a GPU that shares the host's memory.</summary>
[Collection(ValidatedDevice.OneAtATime)]
public sealed class SharedMemoryGpuTests(ValidatedDevice device) : GpuEngineParity(device, staged: false);

/// <summary>The path of a discrete card: upload, kernel and download, joined by semaphores.</summary>
[Collection(ValidatedDevice.OneAtATime)]
public sealed class StagedGpuTests(ValidatedDevice device) : GpuEngineParity(device, staged: true);

public abstract class GpuEngineParity(ValidatedDevice device, bool staged)
    : EngineParity, IClassFixture<ValidatedDevice>, IDisposable
{
    private static readonly PixelFormat Rgb8 = new(ChannelLayout.Rgb, SampleType.Bits8);

    public void Dispose()
    {
        device.AssertClean();
        GC.SuppressFinalize(this);
    }

    [SkippableTheory]
    [InlineData(1031, 2100)]
    [InlineData(Band.MostPixels + 77, 2)]
    public void A_frame_of_many_bands_comes_back_whole_and_in_order(int width, int height)
    {
        using var engine = Create(Lut.Sample(2, c => new(c.G, c.B, c.R)), new());
        var source = new TestFrame(width, height, Rgb8, padding: 5);
        new Random(1).NextBytes(source.Bytes);
        var result = source.Through(engine, new(ChannelLayout.PlanarRgb, SampleType.Bits8), padding: 2);
        var expected = new TestFrame(width, height, result.Format, padding: 2);
        for (var row = 0; row < 3 * height; row++)
        {
            for (var x = 0; x < width; x++)
                expected.Bytes[row * expected.Stride + x] =
                    source.Bytes[row % height * source.Stride + 3 * x + (row / height + 1) % 3];
        }

        Assert.True(expected.Bytes.SequenceEqual(result.Bytes));
    }

    [SkippableFact]
    public async Task Several_threads_share_one_engine()
    {
        using var engine = Create(Lut.Sample(9, Look), new());
        await Task.WhenAll(Enumerable.Range(0, 5).Select(thread => Task.Factory.StartNew(
            () =>
            {
                for (var frame = 0; frame < 6; frame++)
                    Agrees(engine, TestFrame.Noise(50 + thread, 9 + frame, PixelFormat.Dpx10));
            },
            TaskCreationOptions.LongRunning)));
    }

    [SkippableFact]
    public void A_frame_allocates_nothing()
    {
        using var engine = Create(Identity(2), new());
        var frame = new TestFrame(64, 8, Rgb8);
        engine.Apply(frame.View, frame.View);
        engine.Apply(frame.View, frame.View);
        var before = GC.GetAllocatedBytesForCurrentThread();
        engine.Apply(frame.View, frame.View);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [SkippableFact]
    public void Every_half_float_alpha_keeps_its_bits()
    {
        using var engine = Create(Identity(2), new());
        var source = new TestFrame(256, 256, new(ChannelLayout.PlanarRgba, SampleType.HalfFloat));
        for (var code = 0; code < 65536; code++)
        {
            var value = BitConverter.UInt16BitsToHalf((ushort)code);
            BitConverter.TryWriteBytes(source.View.Plane(3)[(2 * code)..], Half.IsNaN(value) ? Half.NaN : value);
        }

        Assert.True(source.View.Plane(3).SequenceEqual(source.Through(engine).View.Plane(3)));
    }

    protected override ILutEngine Create(Lut lut, EngineOptions options) => new GpuLutEngine(device.Open(staged), lut, options);
}
