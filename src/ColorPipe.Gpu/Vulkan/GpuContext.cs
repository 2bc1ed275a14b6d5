using Silk.NET.Core.Native;
using Silk.NET.Vulkan;

namespace ColorPipe.Gpu;

/// <summary>An open device: its queues, its limits and the kernel.</summary>
internal sealed unsafe class GpuContext : IDisposable
{
    /// <summary>Opens a device.</summary>
    /// <param name="instance">The instance, which must outlive it.</param>
    /// <param name="wanted">The device, or null for the best.</param>
    /// <param name="surface">The window to draw in, if any.</param>
    /// <param name="staged">Whether pixels go through the device's own memory; by default, where it is not the host's.</param>
    public GpuContext(VulkanInstance instance, GpuDevice? wanted, WindowSurface? surface = null, bool? staged = null)
    {
        Instance = instance;
        try
        {
            (Info, Physical, var family) = Choose(wanted, surface);
            Vk.GetPhysicalDeviceProperties(Physical, out var properties);
            Vk.GetPhysicalDeviceMemoryProperties(Physical, out var memory);
            Limits = properties.Limits;
            MemoryTypes = [.. Enumerable.Range(0, (int)memory.MemoryTypeCount).Select(i => memory.MemoryTypes[i].PropertyFlags)];
            IsStaged = staged ?? Info.Kind is GpuKind.Discrete or GpuKind.Other;

            // A family that can only copy stands for the card's DMA engines, which run beside the shader cores.
            var families = Families(Physical);
            var copier = IsStaged ? Array.FindIndex(families, IsCopyOnly) : -1;
            var copyQueues = copier < 0 ? 0 : Math.Min(2, families[copier].QueueCount);
            Device = Open(family, (uint)copier, copyQueues, surface is not null);
            Compute = new(this, family, 0);
            Upload = copyQueues > 0 ? new(this, (uint)copier, 0) : Compute;

            // On the upload queue, a download that waits for its band would hold up the uploads behind it.
            Download = copyQueues > 1 ? new(this, (uint)copier, 1) : Compute;
            Kernel = new(Vk, Device, LutKernel.Code());
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public VulkanInstance Instance { get; }

    public Vk Vk => Instance.Vk;

    public GpuDevice Info { get; }

    public PhysicalDevice Physical { get; }

    public Device Device { get; }

    public PhysicalDeviceLimits Limits { get; }

    public MemoryPropertyFlags[] MemoryTypes { get; }

    public bool IsStaged { get; }

    public GpuQueue Compute { get; }

    public GpuQueue Upload { get; }

    public GpuQueue Download { get; }

    public LutKernel Kernel { get; }

    public string Description => $"GPU, Vulkan, {Info}";

    public DeviceMemory Allocate(MemoryRequirements requirements, MemoryUse use)
    {
        // A full heap is no failure while a slower one has room.
        var result = Result.ErrorOutOfDeviceMemory;
        foreach (var type in MemoryChoice.Rank(MemoryTypes, requirements.MemoryTypeBits, use))
        {
            var info = new MemoryAllocateInfo(allocationSize: requirements.Size, memoryTypeIndex: (uint)type);
            result = Vk.AllocateMemory(Device, &info, null, out var memory);
            if (result == Result.Success)
                return memory;
        }

        result.Check();
        return default;
    }

    public void Dispose()
    {
        Kernel?.Dispose();
        if (Device.Handle != 0)
            Vk.DestroyDevice(Device, null);
    }

    private static bool IsCopyOnly(QueueFamilyProperties family) =>
        (family.QueueFlags & ~QueueFlags.SparseBindingBit & ~QueueFlags.ProtectedBit) == QueueFlags.TransferBit;

    private (GpuDevice Info, PhysicalDevice Handle, uint Family) Choose(GpuDevice? wanted, WindowSurface? surface)
    {
        var devices = Instance.Devices().FindAll(found => wanted is null || found.Device == wanted);
        var needed = QueueFlags.ComputeBit | (surface is null ? 0 : QueueFlags.GraphicsBit);
        foreach (var (info, handle) in devices)
        {
            var families = Families(handle);
            for (var family = 0u; family < families.Length; family++)
            {
                if (families[family].QueueFlags.HasFlag(needed) && (surface?.Accepts(handle, family) ?? true))
                    return (info, handle, family);
            }
        }

        throw devices.Count == 0 || surface is null
            ? VulkanInstance.NoDevice()
            : new ColorPipeException(
                $"{devices[0].Device.Name} cannot draw on this display; choose another GPU, or the CPU engine.");
    }

    private QueueFamilyProperties[] Families(PhysicalDevice device)
    {
        var count = 0u;
        Vk.GetPhysicalDeviceQueueFamilyProperties(device, &count, null);
        var families = new QueueFamilyProperties[count];
        fixed (QueueFamilyProperties* first = families)
            Vk.GetPhysicalDeviceQueueFamilyProperties(device, &count, first);
        return families;
    }

    private Device Open(uint family, uint copier, uint copyQueues, bool presents)
    {
        var priorities = stackalloc float[] { 1, 1 };
        var queues = stackalloc DeviceQueueCreateInfo[]
        {
            new(queueFamilyIndex: family, queueCount: 1, pQueuePriorities: priorities),
            new(queueFamilyIndex: copier, queueCount: copyQueues, pQueuePriorities: priorities),
        };
        List<string> extensions = presents ? ["VK_KHR_swapchain"] : [];

        // The specification requires this one to be enabled wherever it is offered.
        if (Vk.IsDeviceExtensionPresent(Physical, "VK_KHR_portability_subset"))
            extensions.Add("VK_KHR_portability_subset");
        using var names = SilkMarshal.StringArrayToMemory(extensions);
        var info = new DeviceCreateInfo(
            queueCreateInfoCount: copyQueues > 0 ? 2u : 1,
            pQueueCreateInfos: queues,
            enabledExtensionCount: (uint)extensions.Count,
            ppEnabledExtensionNames: (byte**)names.Handle);
        Vk.CreateDevice(Physical, &info, null, out var device).Check();
        return device;
    }
}
