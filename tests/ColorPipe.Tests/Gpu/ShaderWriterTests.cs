using System.Runtime.InteropServices;
using ColorPipe.Gpu;
using Silk.NET.Vulkan;
using static ColorPipe.Tests.EngineLuts;

namespace ColorPipe.Tests;

/// <summary>
/// Plays the host's part: compiles the exported function into a shader of its own, uploads the table and runs it.
/// </summary>
[Collection(ValidatedDevice.OneAtATime)]
public sealed class ShaderWriterTests(ValidatedDevice device) : IClassFixture<ValidatedDevice>
{
    private const string HlslHost = """
        #define COLORPIPE_REGISTER t2
        #include "look.hlsl"
        StructuredBuffer<float4> source : register(t0);
        RWStructuredBuffer<float4> destination : register(u1);
        [numthreads(128, 1, 1)]
        void main(uint3 id : SV_DispatchThreadID)
        {
            destination[id.x] = float4(colorpipe_apply(source[id.x].rgb), source[id.x].a);
        }
        """;

    private const string GlslHost = """
        #version 430
        #extension GL_GOOGLE_include_directive : require
        #define COLORPIPE_BINDING 2
        #include "look.glsl"
        layout(local_size_x = 128) in;
        layout(std430, binding = 0) readonly buffer Source { vec4 source[]; };
        layout(std430, binding = 1) buffer Destination { vec4 destination[]; };
        void main() { uint i = gl_GlobalInvocationID.x; destination[i] = vec4(colorpipe_apply(source[i].rgb), source[i].a); }
        """;

    [SkippableTheory]
    [InlineData("hlsl")]
    [InlineData("glsl")]
    public void The_function_compiles_and_gives_the_LUTs_values(string language)
    {
        var context = device.Open(staged: false);
        var source = TestFrame.Noise(128, 4, new(ChannelLayout.Rgba, SampleType.SingleFloat), low: -1, high: 3);
        PixelAccess.Write(source.View, 5, 0, new(double.NaN, double.PositiveInfinity, double.NegativeInfinity));
        Domain uneven = new(new(0.1, -0.5, 0), new(0.9, 1, 2));
        Lut[] luts = [Lut.Sample(33, Look), new(Curves(64, uneven)), new(Curves(9, uneven, 2), Cube(5, Look, uneven))];
        foreach (var lut in luts)
        {
            using var scratch = new Scratch();
            using var text = new StringWriter();
            ShaderWriter.Write(ShapedCube.From(lut)!, Enum.Parse<ShaderLanguage>(language, ignoreCase: true), text);
            scratch.Write($"look.{language}", text.ToString());
            string[] dialect = language == "hlsl" ? ["-D", "-e", "main"] : [];
            var host = scratch.Write("host.comp", language == "hlsl" ? HlslHost : GlslHost);
            Run.Peer("glslangValidator", [.. dialect, "-V", "-o", scratch["host.spv"], host]).Succeeds();

            var table = text.ToString().Split("* 4] = {")[1].Split('}')[0].Split(',')[..^1]
                .Select(number => float.Parse(number.TrimEnd('f'), CultureInfo.InvariantCulture)).ToArray();
            var result = source.Copy();
            Execute(context, File.ReadAllBytes(scratch["host.spv"]), MemoryMarshal.AsBytes(table.AsSpan()), result.Bytes);
            EngineAssert.Matches(lut, source, result);
        }
    }

    private static void Execute(GpuContext context, byte[] spirv, ReadOnlySpan<byte> nodes, byte[] pixels)
    {
        using var kernel = new LutKernel(context.Vk, context.Device, spirv);
        using var source = new GpuBuffer(context, pixels.Length, MemoryUse.HostWrites);
        using var destination = new GpuBuffer(context, pixels.Length, MemoryUse.HostReads);
        using var table = new GpuBuffer(context, nodes.Length, MemoryUse.HostWrites);
        using var buffers = new KernelBuffers(context, source, destination);
        using var commands = new Submission(context, context.Compute);
        pixels.CopyTo(source.Bytes);
        nodes.CopyTo(table.Bytes);
        source.Flush();
        table.Flush();
        commands.Begin();
        kernel.Dispatch(commands.Commands, buffers.With(table), new() { Pixels = pixels.Length / 16 });
        commands.Barrier(
            PipelineStageFlags.ComputeShaderBit, AccessFlags.ShaderWriteBit, PipelineStageFlags.HostBit, AccessFlags.HostReadBit);
        commands.Submit();
        commands.Wait();
        destination.Invalidate();
        destination.Bytes.CopyTo(pixels);
    }
}
