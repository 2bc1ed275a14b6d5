namespace ColorPipe.Playback;

/// <summary>
/// Reads a LUT file again, on a thread of its own, whenever it changes. It polls, because change notices do not cross
/// network shares, and waits until the file has stopped changing, because many programs save in place.
/// </summary>
public sealed class LutWatcher : IDisposable
{
    private const int PollMilliseconds = 100;
    private readonly string _path;
    private readonly LutReadOptions? _options;
    private readonly ManualResetEventSlim _stop = new();
    private (DateTime Written, long Bytes) _loaded;
    private Thread? _thread;

    /// <summary>
    /// Notes the file as it is now. Create the watcher before the first load, and no change can fall between them.
    /// </summary>
    public LutWatcher(string path, LutReadOptions? options = null) => (_path, _options, _loaded) = (path, options, Stamp(path));

    /// <summary>Starts watching.</summary>
    /// <param name="changed">Takes each new LUT.</param>
    /// <param name="failed">Told where the new file is missing or broken, or <paramref name="changed"/> refuses it.</param>
    public void Start(Action<Lut> changed, Action<ColorPipeException> failed)
    {
        if (_thread is not null)
            throw new InvalidOperationException("The watcher is already started.");
        _thread = new(() => Watch(changed, failed)) { IsBackground = true, Priority = ThreadPriority.BelowNormal };
        _thread.Start();
    }

    /// <summary>Stops watching, and waits for a load that is under way.</summary>
    public void Dispose()
    {
        _stop.Set();
        _thread?.Join();
    }

    private static (DateTime Written, long Bytes) Stamp(string path)
    {
        try
        {
            var file = File.ResolveLinkTarget(path, returnFinalTarget: true) as FileInfo ?? new(path);
            return (file.LastWriteTimeUtc, file.Length);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return default;
        }
    }

    private void Watch(Action<Lut> changed, Action<ColorPipeException> failed)
    {
        for (var seen = _loaded; !_stop.Wait(PollMilliseconds);)
        {
            (var before, seen) = (seen, Stamp(_path));
            if (seen != before || seen == _loaded)
                continue;
            _loaded = seen;
            try
            {
                var lut = Lut.Load(_path, _options ?? new());
                if (Stamp(_path) == seen)
                    changed(lut);
            }
            catch (Exception error) when (error is ColorPipeException or IOException or UnauthorizedAccessException)
            {
                failed(error as ColorPipeException ?? new(_path, null, error.Message, error));
            }
        }
    }
}
