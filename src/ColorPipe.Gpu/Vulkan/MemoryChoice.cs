using Silk.NET.Vulkan;
using static Silk.NET.Vulkan.MemoryPropertyFlags;

namespace ColorPipe.Gpu;

internal enum MemoryUse
{
    DeviceOnly,
    HostWrites,
    HostReads,
}

internal static class MemoryChoice
{
    private const MemoryPropertyFlags Ordinary = DeviceLocalBit | HostVisibleBit | HostCoherentBit | HostCachedBit;

    /// <summary>
    /// The memory types that can serve, best first. Among equals the driver's order stands: it lists faster ones first.
    /// </summary>
    public static IEnumerable<int> Rank(MemoryPropertyFlags[] types, uint allowed, MemoryUse use) =>
        Enumerable.Range(0, types.Length)
            .Where(i => (allowed >> i & 1) != 0 && (types[i] & ~Ordinary) == 0)
            .Where(i => use == MemoryUse.DeviceOnly || types[i].HasFlag(HostVisibleBit))
            .OrderByDescending(i => use switch
            {
                MemoryUse.DeviceOnly => types[i].HasFlag(DeviceLocalBit),

                // The CPU reads uncached memory tens of times slower.
                MemoryUse.HostReads => types[i].HasFlag(HostCachedBit),

                // A card's own memory is visible through a small window, and writes to it make the CPU wait for the bus.
                _ => !types[i].HasFlag(DeviceLocalBit),
            });
}
