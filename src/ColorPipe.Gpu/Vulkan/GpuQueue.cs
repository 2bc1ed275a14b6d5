using Silk.NET.Vulkan;
using Semaphore = Silk.NET.Vulkan.Semaphore;

namespace ColorPipe.Gpu;

/// <summary>A queue that any thread may submit to.</summary>
internal sealed unsafe class GpuQueue(GpuContext context, uint family, uint index)
{
    /// <summary>Vulkan leaves it to the caller to keep two threads off one queue.</summary>
    public Lock Gate { get; } = new();

    public uint Family => family;

    public Queue Handle { get; } = context.Vk.GetDeviceQueue(context.Device, family, index);

    public void Submit(CommandBuffer commands, Semaphore wait, PipelineStageFlags waitAt, Semaphore signal, Fence fence)
    {
        var info = new SubmitInfo(
            waitSemaphoreCount: wait.Handle == 0 ? 0u : 1,
            pWaitSemaphores: &wait,
            pWaitDstStageMask: &waitAt,
            commandBufferCount: 1,
            pCommandBuffers: &commands,
            signalSemaphoreCount: signal.Handle == 0 ? 0u : 1,
            pSignalSemaphores: &signal);
        lock (Gate)
            context.Vk.QueueSubmit(Handle, 1, &info, fence).Check();
    }

    /// <summary>Waits for all work, before something is destroyed. A lost device has none, so its error is ignored.</summary>
    public void Drain()
    {
        lock (Gate)
            context.Vk.QueueWaitIdle(Handle);
    }
}
