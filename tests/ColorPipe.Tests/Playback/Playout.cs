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
    public void Render(ReadOnlySpan<byte> dpx, Span<byte> bgra, int width, int height) =>
        _engine.Apply(new(dpx, width, height, PixelFormat.Dpx10), new(bgra, width, height, new(ChannelLayout.Bgra, SampleType.Bits8)));

    public void Dispose()
    {
        _watcher.Dispose();
        _engine.Dispose();
    }
}
