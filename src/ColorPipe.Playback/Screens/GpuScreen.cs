using ColorPipe.Gpu;
using Silk.NET.Vulkan;

namespace ColorPipe.Playback;

/// <summary>Draws with the Vulkan kernel. The picture goes on to the swapchain without coming back to the host.</summary>
internal sealed class GpuScreen : Screen
{
    private readonly Stack<IDisposable> _owned = new();
    private readonly Swapchain? _swapchain;
    private readonly GpuCanvas _canvas;
    private readonly TableSlot[] _tables;
    private readonly KernelModes _modes;
    private Size _size;

    public GpuScreen(Size canvas, Lut[] looks, PlayerOptions options, GpuDevice device)
    {
        try
        {
            Window = options.Headless ? null : Own(new Window(canvas, options, forVulkan: true));
            var instance = Own(new VulkanInstance(Window is null ? null : Window.VulkanExtensions()));
            var surface = Window is null ? null : Own(new WindowSurface(instance, Window.CreateSurface(instance.Handle)));
            var context = Own(new GpuContext(instance, device, surface));
            _swapchain = surface is null ? null : Own(new Swapchain(context, surface));
            _tables = Array.ConvertAll(looks, lut => Own(new TableSlot(context, lut, options.Engine.Interpolation)));
            var format = _swapchain?.CanvasFormat ?? Format.A2B10G10R10UnormPack32;
            _canvas = Own(new GpuCanvas(context, canvas.Width, canvas.Height, format));
            _modes = KernelArguments.ModesOf(options.Engine);
            var bits = format == Format.A2B10G10R10UnormPack32 ? 10 : 8;
            Description = context.Description + (Window is null ? "" : $", {bits}-bit window");
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public override string Description { get; }

    public override void SetLut(Look look, Lut lut) => _tables[(int)look].Lut = lut;

    public override void Draw(Picture[] pictures, List<Strip> strips, Size size)
    {
        _canvas.Clear();
        foreach (var strip in strips)
        {
            var modes = _modes | (strip.Mirrored ? KernelModes.Mirror : 0);
            _canvas.Draw(strip.Of(pictures[strip.Source]), _tables[(int)strip.Look], modes, strip.To.X, strip.To.Y);
        }

        _canvas.Finish();
        _size = size;
    }

    public override bool Present()
    {
        if (Window is null)
            return true;
        Window.NeedsRepaint = !_swapchain!.Present(_canvas, _size, Window.Pixels, Window.Place);
        return !Window.NeedsRepaint;
    }

    public override void Dispose()
    {
        while (_owned.TryPop(out var part))
            part.Dispose();
    }

    private T Own<T>(T part)
        where T : IDisposable
    {
        _owned.Push(part);
        return part;
    }
}
