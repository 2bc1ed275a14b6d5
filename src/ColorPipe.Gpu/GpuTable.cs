using System.Numerics;
using System.Runtime.InteropServices;
using Silk.NET.Vulkan;

namespace ColorPipe.Gpu;

/// <summary>A LUT in the device's memory, laid out as <c>table</c> in Lut.hlsl. It is freed by the last of its users.</summary>
internal sealed class GpuTable : IDisposable
{
    private const int HeaderNodes = 4, NodeBytes = 16;

    // Vulkan vouches for a division only where the divisor is from 2⁻¹²⁶ to 2¹²⁶.
    private const float LeastSpan = 1e-37f, MostSpan = 1e37f;

    private int _users = 1;

    public GpuTable(GpuContext context, Lut lut, Interpolation interpolation)
    {
        var (shaper, cube) = ShapedCube.From(lut, interpolation) ?? throw new ColorPipeException(
            ShapedCube.From(lut, Interpolation.Trilinear) is not null
                ? $"this LUT asks for trilinear interpolation; give {Settings.Trilinear}, or use the CPU engine."
                : "the GPU engine runs a 1D table, a 3D table or the one and then the other, and this LUT is a longer chain; " +
                    $"bake it into a .cube with {Settings.SaveLut}, or use the CPU engine.");
        var bytes = NodeBytes * (HeaderNodes + (shaper?.Size ?? 0) + (cube?.Values.Length ?? 0) / 3);
        var limit = context.Limits.MaxStorageBufferRange;
        if (bytes > limit)
        {
            throw new ColorPipeException(
                $"this LUT takes {bytes >> 20} MiB and {context.Info.Name} holds {limit >> 20}; " +
                $"resample it with {Settings.SaveLut} and {Settings.SaveSize with { Value = 129 }}, or use the CPU engine.");
        }

        if (!SuitsFloat(shaper?.Domain) || !SuitsFloat(cube?.Domain))
            throw new ColorPipeException("this LUT's domain is too wide or narrow for the GPU's floats; use the CPU engine.");

        using var staging = new GpuBuffer(context, bytes, MemoryUse.HostWrites);
        var nodes = MemoryMarshal.Cast<byte, Vector4>(staging.Bytes);
        (nodes[0], nodes[1]) = Header(shaper?.Domain ?? Domain.Unit, shaper?.Size ?? 0);
        (nodes[2], nodes[3]) = Header(cube?.Domain ?? Domain.Unit, cube?.Size ?? 0);
        Widen(shaper is null ? [] : shaper.Values, nodes[HeaderNodes..]);
        Widen(cube is null ? [] : cube.Values, nodes[(HeaderNodes + (shaper?.Size ?? 0))..]);
        staging.Flush();

        using var upload = new Submission(context, context.Compute);
        Lut = lut;
        Buffer = new(context, bytes, MemoryUse.DeviceOnly);
        upload.Begin();
        upload.Copy(staging, Buffer, bytes);
        upload.Barrier(
            PipelineStageFlags.TransferBit, AccessFlags.TransferWriteBit,
            PipelineStageFlags.ComputeShaderBit, AccessFlags.ShaderReadBit);
        upload.Submit();
        upload.Wait();
    }

    public Lut Lut { get; }

    public GpuBuffer Buffer { get; }

    /// <summary>Adds a user, who must dispose of it in turn.</summary>
    public GpuTable Share()
    {
        Interlocked.Increment(ref _users);
        return this;
    }

    public void Dispose()
    {
        if (Interlocked.Decrement(ref _users) == 0)
            Buffer.Dispose();
    }

    private static bool SuitsFloat(Domain? domain) => domain is not var (min, max) ||
        Enumerable.Range(0, 3).All(channel => Math.Abs((float)max[channel] - (float)min[channel]) is > LeastSpan and < MostSpan);

    private static (Vector4 LeastAndSize, Vector4 Most) Header(Domain domain, int size) => (
        new((float)domain.Min.R, (float)domain.Min.G, (float)domain.Min.B, size),
        new((float)domain.Max.R, (float)domain.Max.G, (float)domain.Max.B, 0));

    private static void Widen(ReadOnlySpan<float> values, Span<Vector4> nodes)
    {
        for (var node = 0; node < values.Length / 3; node++)
            nodes[node] = new(values[3 * node], values[3 * node + 1], values[3 * node + 2], 0);
    }
}
