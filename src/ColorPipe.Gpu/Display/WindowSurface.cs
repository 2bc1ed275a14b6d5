using Silk.NET.Core.Contexts;
using Silk.NET.Vulkan;
using Silk.NET.Vulkan.Extensions.KHR;

namespace ColorPipe.Gpu;

/// <summary>Owns a window's Vulkan surface, and answers what a device can do with it.</summary>
internal sealed unsafe class WindowSurface(VulkanInstance instance, SurfaceKHR handle) : IDisposable
{
    /// <summary>
    /// Surface formats, best first, each with the canvas format that a blit takes to it unchanged.
    /// A blit to an sRGB format encodes, so its canvas must be one that decodes.
    /// </summary>
    private static readonly (Format Surface, Format Canvas)[] Formats =
    [
        (Format.A2B10G10R10UnormPack32, Format.A2B10G10R10UnormPack32),
        (Format.A2R10G10B10UnormPack32, Format.A2B10G10R10UnormPack32),
        (Format.B8G8R8A8Unorm, Format.R8G8B8A8Unorm),
        (Format.R8G8B8A8Unorm, Format.R8G8B8A8Unorm),
        (Format.B8G8R8A8Srgb, Format.R8G8B8A8Srgb),
        (Format.R8G8B8A8Srgb, Format.R8G8B8A8Srgb),
    ];

    private readonly KhrSurface _functions = new(new LamdaNativeContext(instance.Function));

    public SurfaceKHR Handle => handle;

    public bool Accepts(PhysicalDevice device, uint family) =>
        _functions.GetPhysicalDeviceSurfaceSupport(device, family, handle, out var supported) == Result.Success && supported;

    public SurfaceCapabilitiesKHR Capabilities(PhysicalDevice device)
    {
        _functions.GetPhysicalDeviceSurfaceCapabilities(device, handle, out var capabilities).Check();
        return capabilities;
    }

    public (Format Surface, Format Canvas) ChooseFormat(GpuContext context)
    {
        var count = 0u;
        _functions.GetPhysicalDeviceSurfaceFormats(context.Physical, handle, &count, null).Check();
        var offered = new SurfaceFormatKHR[count];
        fixed (SurfaceFormatKHR* first = offered)
            _functions.GetPhysicalDeviceSurfaceFormats(context.Physical, handle, &count, first).Check();
        var takesCopies = Capabilities(context.Physical).SupportedUsageFlags.HasFlag(ImageUsageFlags.TransferDstBit);
        foreach (var pair in takesCopies ? Formats : [])
        {
            // This colour space is the one in which codes reach an ordinary display unchanged.
            context.Vk.GetPhysicalDeviceFormatProperties(context.Physical, pair.Surface, out var properties);
            if (properties.OptimalTilingFeatures.HasFlag(FormatFeatureFlags.BlitDstBit) &&
                Array.Exists(offered, one => one.Format == pair.Surface && one.ColorSpace == ColorSpaceKHR.SpaceSrgbNonlinearKhr))
                return pair;
        }

        throw new ColorPipeException($"{context.Info.Name} offers no 8-bit or 10-bit window to copy to; use the CPU engine.");
    }

    public void Dispose()
    {
        _functions.DestroySurface(instance.Handle, handle, null);
        _functions.Dispose();
    }
}
