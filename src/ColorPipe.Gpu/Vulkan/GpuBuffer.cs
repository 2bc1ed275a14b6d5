using Silk.NET.Vulkan;
using Buffer = Silk.NET.Vulkan.Buffer;

namespace ColorPipe.Gpu;

/// <summary>A storage buffer with its own memory, which stays mapped if the host uses it.</summary>
internal sealed unsafe class GpuBuffer : IDisposable
{
    private readonly GpuContext _context;
    private readonly DeviceMemory _memory;
    private readonly void* _mapped;
    private readonly int _bytes;

    public GpuBuffer(GpuContext context, int bytes, MemoryUse use)
    {
        _context = context;
        _bytes = bytes;

        // Concurrent sharing spares a hand-over between the copy and compute families on every band.
        var families = stackalloc uint[] { context.Compute.Family, context.Upload.Family };
        var info = new BufferCreateInfo(
            size: (ulong)bytes,
            usage: BufferUsageFlags.StorageBufferBit | BufferUsageFlags.TransferSrcBit | BufferUsageFlags.TransferDstBit,
            sharingMode: families[0] == families[1] ? SharingMode.Exclusive : SharingMode.Concurrent,
            queueFamilyIndexCount: 2,
            pQueueFamilyIndices: families);
        Vk.CreateBuffer(context.Device, &info, null, out var handle).Check();
        Handle = handle;
        try
        {
            _memory = context.Allocate(Vk.GetBufferMemoryRequirements(context.Device, handle), use);
            Vk.BindBufferMemory(context.Device, handle, _memory, 0).Check();
            if (use != MemoryUse.DeviceOnly)
                Vk.MapMemory(context.Device, _memory, 0, Vk.WholeSize, 0, ref _mapped).Check();
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public Buffer Handle { get; }

    public Span<byte> Bytes => new(_mapped, _mapped is null ? 0 : _bytes);

    private Vk Vk => _context.Vk;

    /// <summary>Shows the host's writes to the device. Coherent memory needs no such call, and takes no harm from it.</summary>
    public void Flush()
    {
        var range = new MappedMemoryRange(memory: _memory, size: Vk.WholeSize);
        Vk.FlushMappedMemoryRanges(_context.Device, 1, &range).Check();
    }

    /// <summary>Shows the device's writes to the host.</summary>
    public void Invalidate()
    {
        var range = new MappedMemoryRange(memory: _memory, size: Vk.WholeSize);
        Vk.InvalidateMappedMemoryRanges(_context.Device, 1, &range).Check();
    }

    public void Dispose()
    {
        Vk.DestroyBuffer(_context.Device, Handle, null);
        Vk.FreeMemory(_context.Device, _memory, null);
    }
}
