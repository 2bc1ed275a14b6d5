using ColorPipe;
using ColorPipe.Gpu;
using ColorPipe.Playback;

namespace MyServer;

internal sealed class Playout : IDisposable
{
    private readonly LutWatcher _watcher;
    private readonly ILutEngine _engine;

    public Playout(string lutPath)
    {
        _watcher = new LutWatcher(lutPath);
        var look = Lut.Load(lutPath);
        _engine = GpuLutEngine.WhereItPays(look) ?? new CpuLutEngine(look);
        _watcher.Start(lut => _engine.Lut = lut, error => Console.Error.WriteLine(error.Message));
    }

    // Once a frame. Both buffers stay yours, and nothing is allocated.
    public void Render(ReadOnlySpan<byte> dpx, Span<byte> output, int width, int height, PixelFormat format) =>
        _engine.Apply(new(dpx, width, height, PixelFormat.Dpx10), new(output, width, height, format));

    public void Dispose()
    {
        _watcher.Dispose();
        _engine.Dispose();
    }
}
