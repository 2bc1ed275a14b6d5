using ColorPipe.Gpu;
using static ColorPipe.Tests.EngineAssert;
using static ColorPipe.Tests.EngineLuts;

namespace ColorPipe.Tests;

/// <summary>The path of a GPU that shares the host's memory.</summary>
[Collection(ValidatedDevice.OneAtATime)]
public sealed class SharedMemoryGpuTests(ValidatedDevice device) : GpuTransferTests(device, staged: false);

/// <summary>The path of a discrete card: upload, kernel and download, joined by semaphores.</summary>
[Collection(ValidatedDevice.OneAtATime)]
public sealed class StagedGpuTests(ValidatedDevice device) : GpuTransferTests(device, staged: true);

public abstract class GpuTransferTests(ValidatedDevice device, bool staged) : IClassFixture<ValidatedDevice>, IDisposable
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
        using var engine = Create(Lut.Sample(2, c => new(c.G, c.B, c.R)));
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
        using var engine = Create(Lut.Sample(9, Look));
        await Task.WhenAll(Enumerable.Range(0, 5).Select(thread => Task.Factory.StartNew(
            () =>
            {
                for (var frame = 0; frame < 6; frame++)
                    Agrees(engine, TestFrame.Noise(50 + thread, 9 + frame, PixelFormat.Dpx10));
            },
            TaskCreationOptions.LongRunning)));
    }

    [SkippableFact]
    public void A_new_LUT_reaches_the_next_frame()
    {
        using var engine = Create(Identity(2));
        foreach (var format in (PixelFormat[])[PixelFormat.Dpx10, new(ChannelLayout.PlanarRgba, SampleType.SingleFloat)])
        {
            engine.Lut = new(Rough(format.PlaneCount + 1));
            Agrees(engine, TestFrame.Noise(131, 5, format, padding: 4));
        }
    }

    [SkippableFact]
    public void A_frame_allocates_nothing()
    {
        using var engine = Create(Identity(2));
        var frame = new TestFrame(64, 8, Rgb8);
        engine.Apply(frame.View, frame.View);
        engine.Apply(frame.View, frame.View);
        var before = GC.GetAllocatedBytesForCurrentThread();
        engine.Apply(frame.View, frame.View);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    private GpuLutEngine Create(Lut lut) => new(device.Open(staged), lut, new());
}
