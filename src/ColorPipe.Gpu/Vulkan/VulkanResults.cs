using Silk.NET.Vulkan;

namespace ColorPipe.Gpu;

internal static class VulkanResults
{
    /// <summary>Throws for Vulkan's errors, which are its negative results.</summary>
    public static void Check(this Result result)
    {
        if (result >= 0)
            return;
        throw new ColorPipeException(result switch
        {
            Result.ErrorOutOfDeviceMemory or Result.ErrorOutOfHostMemory =>
                "the GPU is out of memory; close other programs that use it, or use the CPU engine.",
            Result.ErrorDeviceLost => "the GPU was reset or removed; start again, or use the CPU engine.",
            _ => $"the Vulkan driver failed with {result}; update it, or use the CPU engine.",
        });
    }
}
