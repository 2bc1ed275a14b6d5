using System.Collections.Concurrent;
using ColorPipe.Gpu;

namespace ColorPipe.Tests;

/// <summary>
/// The best Vulkan device under the validation layer, opened once for a class of tests, since its kernel is slow to compile.
/// </summary>
public sealed class ValidatedDevice : IDisposable
{
    /// <summary>The tests that open Vulkan take turns: each software device starts a thread on every core.</summary>
    internal const string OneAtATime = "Vulkan";

    private static readonly Lazy<bool> Exists = new(() => GpuDevice.List().Count > 0);
    private readonly ConcurrentQueue<string> _complaints = new();
    private GpuContext? _context;

    internal static void Need() => Needs.That(Exists.Value, "There is no Vulkan device.");

    internal GpuContext Open(bool staged)
    {
        if (_context is not null)
            return _context;
        Need();
        VulkanInstance? instance = null;
        try
        {
            instance = new(validation: _complaints.Enqueue);
        }
        catch (ColorPipeException)
        {
            Needs.That(false, "The Vulkan validation layer is not installed.");
        }

        return _context = new(instance!, null, staged: staged);
    }

    internal List<string> TakeComplaints()
    {
        List<string> taken = [];
        while (_complaints.TryDequeue(out var complaint))
            taken.Add(complaint);
        return taken;
    }

    internal void AssertClean() => Assert.True(_complaints.IsEmpty, string.Join('\n', TakeComplaints().Take(3)));

    /// <summary>The layer reports whatever was not freed when the device closes.</summary>
    public void Dispose()
    {
        _context?.Dispose();
        _context?.Instance.Dispose();
        AssertClean();
    }
}
