namespace ColorPipe.Cli;

/// <summary>A one-line bar that wipes itself when disposed. It may be reported to from any thread.</summary>
internal sealed class ProgressBar(TextWriter writer, string label) : IProgress<double>, IDisposable
{
    private const int Width = 30;
    private readonly Lock _gate = new();
    private int _percent = -1;

    public void Report(double value)
    {
        var percent = (int)(100 * Math.Clamp(value, 0, 1));
        lock (_gate)
        {
            if (percent <= _percent)
                return;
            _percent = percent;
            writer.Write($"\r{label} [{new string('#', Width * percent / 100),-Width}] {percent,3} %");
        }
    }

    public void Dispose()
    {
        if (_percent >= 0)
            writer.Write($"\r{new string(' ', label.Length + Width + 9)}\r");
    }
}
