using BitMiracle.LibTiff.Classic;

namespace ColorPipe;

/// <summary>Lends a stream to LibTiff, and keeps the faults that the library would print or swallow.</summary>
internal sealed class TiffChannel(Stream stream) : TiffStream
{
    static TiffChannel() => Tiff.SetErrorHandler(new Listener());

    public IOException? WriteFault { get; private set; }

    public string? Complaint { get; private set; }

    public Tiff? Open(string mode) => Tiff.ClientOpen("TIFF", mode, this, this);

    public override int Read(object clientData, byte[] buffer, int offset, int count) =>
        stream.ReadAtLeast(buffer.AsSpan(offset, count), count, throwOnEndOfStream: false);

    public override void Write(object clientData, byte[] buffer, int offset, int count) =>
        Guard(() => stream.Write(buffer, offset, count));

    public override long Seek(object clientData, long offset, SeekOrigin origin)
    {
        var position = -1L;
        Guard(() => position = stream.Seek(offset, origin));
        return position;
    }

    public override long Size(object clientData) => stream.Length;

    public override void Close(object clientData)
    {
    }

    private void Guard(Action action)
    {
        try
        {
            action();
        }
        catch (IOException error)
        {
            WriteFault ??= error;
        }
    }

    /// <summary>The library has one handler for the whole process, so files that are not ours get its usual behaviour.</summary>
    private sealed class Listener : TiffErrorHandler
    {
        public override void ErrorHandler(Tiff tif, string method, string format, params object[] args)
        {
            if (tif?.Clientdata() is TiffChannel channel)
                channel.Complaint ??= string.Format(CultureInfo.InvariantCulture, format, args);
            else
                base.ErrorHandler(tif, method, format, args);
        }

        public override void WarningHandler(Tiff tif, string method, string format, params object[] args)
        {
            if (tif?.Clientdata() is not TiffChannel)
                base.WarningHandler(tif, method, format, args);
        }
    }
}
