namespace ColorPipe.Gpu;

/// <summary>What a Vulkan device is, in order of preference.</summary>
public enum GpuKind
{
    /// <summary>A card with its own memory.</summary>
    Discrete,

    /// <summary>A GPU that shares the CPU's memory.</summary>
    Integrated,

    /// <summary>A virtual GPU, or one that does not say.</summary>
    Other,

    /// <summary>A driver that runs on the CPU: right, but slower than the CPU engine.</summary>
    Software,
}

/// <summary>A Vulkan device of this computer.</summary>
public sealed record GpuDevice
{
    internal GpuDevice(int index, string name, GpuKind kind) => (Index, Name, Kind) = (index, name, kind);

    /// <summary>Its place in <see cref="List"/>, from 0.</summary>
    public int Index { get; }

    /// <summary>The driver's name for it.</summary>
    public string Name { get; }

    /// <summary>What it is.</summary>
    public GpuKind Kind { get; }

    /// <summary>The devices, discrete cards first. It is empty where there is no Vulkan.</summary>
    public static IReadOnlyList<GpuDevice> List()
    {
        try
        {
            using var instance = new VulkanInstance();
            return instance.Devices().ConvertAll(found => found.Device);
        }
        catch (ColorPipeException)
        {
            return [];
        }
    }

    /// <summary>The name and the kind.</summary>
    public override string ToString() => $"{Name}, {Kind.ToString().ToLowerInvariant()}";

    /// <summary>The best device that is not software, if any.</summary>
    internal static GpuDevice? Hardware() =>
        MayHaveHardware() ? List().FirstOrDefault(device => device.Kind != GpuKind.Software) : null;

    /// <summary>
    /// Loading the drivers takes a tenth of a second, and on Linux none can reach a GPU without one of these nodes.
    /// </summary>
    private static bool MayHaveHardware() =>
        !OperatingSystem.IsLinux()
            || Array.Exists(["/dev/dri", "/dev/nvidiactl", "/dev/dxg", "/dev/nvmap", "/dev/mali0"], Path.Exists);
}
