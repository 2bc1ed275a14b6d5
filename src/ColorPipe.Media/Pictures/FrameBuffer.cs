namespace ColorPipe.Media;

/// <summary>Memory that is used for frame after frame, and grows to the largest.</summary>
internal sealed class FrameBuffer
{
    private byte[] _bytes = [];

    /// <summary>At least so many bytes, with whatever they last held.</summary>
    public byte[] Reserve(int count) => _bytes.Length >= count ? _bytes : _bytes = GC.AllocateUninitializedArray<byte>(count);

    public Span<byte> Bytes(int count) => Reserve(count).AsSpan(0, count);

    public FrameView View(int width, int height, PixelFormat format) =>
        new(Bytes(Frames.ByteCount(width, height, format)), width, height, format);
}
