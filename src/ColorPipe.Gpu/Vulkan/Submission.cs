using Silk.NET.Vulkan;
using Semaphore = Silk.NET.Vulkan.Semaphore;

namespace ColorPipe.Gpu;

/// <summary>A command buffer that is recorded, submitted and waited for, over and over, by one thread at a time.</summary>
internal sealed unsafe class Submission : IDisposable
{
    private readonly GpuContext _context;
    private readonly GpuQueue _queue;
    private readonly CommandPool _pool;
    private readonly CommandBuffer _commands;
    private readonly Fence _fence;
    private readonly Semaphore _semaphore;
    private bool _pending;

    public Submission(GpuContext context, GpuQueue queue)
    {
        _context = context;
        _queue = queue;
        var poolInfo = new CommandPoolCreateInfo(flags: CommandPoolCreateFlags.TransientBit, queueFamilyIndex: queue.Family);
        Vk.CreateCommandPool(context.Device, &poolInfo, null, out _pool).Check();
        var info = new CommandBufferAllocateInfo(commandPool: _pool, level: CommandBufferLevel.Primary, commandBufferCount: 1);
        Vk.AllocateCommandBuffers(context.Device, &info, out _commands).Check();
        var fenceInfo = new FenceCreateInfo(StructureType.FenceCreateInfo);
        Vk.CreateFence(context.Device, &fenceInfo, null, out _fence).Check();
        var semaphoreInfo = new SemaphoreCreateInfo(StructureType.SemaphoreCreateInfo);
        Vk.CreateSemaphore(context.Device, &semaphoreInfo, null, out _semaphore).Check();
    }

    public CommandBuffer Commands => _commands;

    /// <summary>For this submission to wait on. It is free to be signalled again once <see cref="Wait"/> has returned.</summary>
    public Semaphore Start => _semaphore;

    private static ImageSubresourceRange WholeImage => new(ImageAspectFlags.ColorBit, 0, 1, 0, 1);

    private Vk Vk => _context.Vk;

    /// <summary>Waits for the last use, and starts recording.</summary>
    public void Begin()
    {
        Wait();
        Vk.ResetCommandPool(_context.Device, _pool, 0).Check();
        var info = new CommandBufferBeginInfo(flags: CommandBufferUsageFlags.OneTimeSubmitBit);
        Vk.BeginCommandBuffer(_commands, &info).Check();
    }

    public void Barrier(PipelineStageFlags after, AccessFlags written, PipelineStageFlags before, AccessFlags used)
    {
        var barrier = new MemoryBarrier(srcAccessMask: written, dstAccessMask: used);
        Vk.CmdPipelineBarrier(_commands, after, before, 0, 1, &barrier, 0, null, 0, null);
    }

    /// <summary>Makes the next copy, clear or blit follow all those before it on this queue.</summary>
    public void TransferBarrier() => Barrier(
        PipelineStageFlags.TransferBit, AccessFlags.TransferWriteBit,
        PipelineStageFlags.TransferBit, AccessFlags.TransferReadBit | AccessFlags.TransferWriteBit);

    public void Copy(GpuBuffer from, GpuBuffer to, long bytes)
    {
        var region = new BufferCopy(0, 0, (ulong)bytes);
        Vk.CmdCopyBuffer(_commands, from.Handle, to.Handle, 1, &region);
    }

    /// <summary>
    /// Discards an image's contents once earlier transfers are done with them, and leaves it black in a layout.
    /// </summary>
    public void Blacken(Image image, ImageLayout layout)
    {
        Transition(image, ImageLayout.Undefined, layout, PipelineStageFlags.TransferBit, AccessFlags.TransferWriteBit);
        var black = new ClearColorValue(0f, 0f, 0f, 1f);
        var whole = WholeImage;
        Vk.CmdClearColorImage(_commands, image, layout, &black, 1, &whole);
    }

    /// <summary>Changes an image's layout after the transfers so far.</summary>
    public void Transition(Image image, ImageLayout from, ImageLayout to, PipelineStageFlags before, AccessFlags used)
    {
        var barrier = new ImageMemoryBarrier(
            srcAccessMask: AccessFlags.TransferWriteBit, dstAccessMask: used, oldLayout: from, newLayout: to,
            srcQueueFamilyIndex: Vk.QueueFamilyIgnored, dstQueueFamilyIndex: Vk.QueueFamilyIgnored,
            image: image, subresourceRange: WholeImage);
        Vk.CmdPipelineBarrier(_commands, PipelineStageFlags.TransferBit, before, 0, 0, null, 0, null, 1, &barrier);
    }

    /// <summary>Ends the recording and submits it.</summary>
    /// <param name="waitAt">The stage that waits for <see cref="Start"/>, if any does.</param>
    /// <param name="signal">A semaphore to signal at the end, if any.</param>
    public void Submit(PipelineStageFlags waitAt = 0, Semaphore signal = default)
    {
        Vk.EndCommandBuffer(_commands).Check();
        _queue.Submit(_commands, waitAt == 0 ? default : _semaphore, waitAt, signal, _fence);
        _pending = true;
    }

    public void Wait()
    {
        if (!_pending)
            return;
        var fence = _fence;
        Vk.WaitForFences(_context.Device, 1, &fence, true, ulong.MaxValue).Check();
        Vk.ResetFences(_context.Device, 1, &fence).Check();
        _pending = false;
    }

    public void Dispose()
    {
        if (_pending)
            _queue.Drain();
        Vk.DestroySemaphore(_context.Device, _semaphore, null);
        Vk.DestroyFence(_context.Device, _fence, null);
        Vk.DestroyCommandPool(_context.Device, _pool, null);
    }
}
