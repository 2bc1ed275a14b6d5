using ColorPipe.Gpu;
using static ColorPipe.Tests.EngineLuts;

namespace ColorPipe.Tests;

/// <summary>The kernel is the same however pixels reach it, so this takes the longer way: that of a discrete card.</summary>
[Collection(ValidatedDevice.OneAtATime)]
public sealed class GpuEngineParity(ValidatedDevice device) : EngineParity, IClassFixture<ValidatedDevice>, IDisposable
{
    public void Dispose() => device.AssertClean();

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

    protected override ILutEngine Create(Lut lut, EngineOptions options) =>
        new GpuLutEngine(device.Open(staged: true), lut, options);
}
