namespace ColorPipe.Media;

/// <summary>Raw frames in order, for a pipe or an encoder. Threads render side by side, and take turns to send.</summary>
internal sealed class StreamSink(FrameSource source, int start, RawFormat format, Action<ReadOnlySpan<byte>> send) : FrameSink
{
    private readonly object _turn = new();
    private int _next = start;
    private bool _isAbandoned;

    /// <summary>Where set, frames are rendered in 16-bit planes and sent as these codes.</summary>
    public YCbCr? YCbCr { get; init; }

    public AlphaKind Alpha { get; init; }

    public override void Write(int index, Strips frame, FrameBuffer buffer)
    {
        (source as SequenceSource)?.RequireCommonSize(index, frame.Info);
        var bytes = BytesIn(buffer);
        frame.ReadAll(ViewOf(bytes), Alpha);
        Send(index, bytes);
    }

    public override void Miss(int index, FrameBuffer buffer)
    {
        var bytes = BytesIn(buffer);
        bytes.Clear();
        Send(index, bytes);
    }

    public override void Abandon()
    {
        lock (_turn)
        {
            _isAbandoned = true;
            Monitor.PulseAll(_turn);
        }
    }

    private Span<byte> BytesIn(FrameBuffer buffer) =>
        buffer.Bytes(Frames.ByteCount(source.Info.Width, source.Info.Height, format.Format));

    private FrameView ViewOf(Span<byte> bytes) => YCbCr is null
        ? format.View(bytes, source.Info.Width, source.Info.Height)
        : new(bytes, source.Info.Width, source.Info.Height, format.Format);

    private void Send(int index, Span<byte> bytes)
    {
        format.Rearrange(bytes, toStream: true);
        YCbCr?.Encode(ViewOf(bytes));
        if (YCbCr?.Depth == 8)
            bytes = Frames.NarrowWords(bytes);
        lock (_turn)
        {
            while (_next != index && !_isAbandoned)
                Monitor.Wait(_turn);
            if (_isAbandoned)
                return;
        }

        send(bytes);
        lock (_turn)
        {
            _next++;
            Monitor.PulseAll(_turn);
        }
    }
}
