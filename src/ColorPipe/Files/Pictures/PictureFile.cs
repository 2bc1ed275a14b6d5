namespace ColorPipe;

/// <summary>An open picture file, whose every fault is a sentence that names it.</summary>
internal sealed class PictureFile(string path, Stream stream) : IDisposable
{
    public string Path => path;

    public Stream Stream => stream;

    public long Length { get; } = stream.Length;

    public static PictureFile Open(string path)
    {
        var stream = InputFile.Open(path);
        if (stream.CanSeek)
            return new(path, stream);
        stream.Dispose();
        throw new ColorPipeException(
            path, null, "this is a pipe or a device; save the picture as a file, or send raw frames on '-'.");
    }

    public void Read(long offset, Span<byte> bytes)
    {
        Require(offset + bytes.Length);
        try
        {
            stream.Position = offset;
            stream.ReadExactly(bytes);
        }
        catch (IOException error)
        {
            throw Fault($"the file cannot be read ({error.Message.TrimEnd('.')}).", error);
        }
    }

    public byte[] Read(long offset, int count)
    {
        Require(offset + count);
        var bytes = new byte[count];
        Read(offset, bytes);
        return bytes;
    }

    /// <summary>The first bytes, by which a format is known.</summary>
    public byte[] Signature() => Read(0, (int)Math.Min(Length, 16));

    public void Require(long length)
    {
        if (length > Length || length < 0)
            throw Fault($"the file is cut short, at {Length} bytes of at least {(ulong)length}; copy or export it again.");
    }

    public ColorPipeException Fault(string cause, Exception? inner = null) => new(path, null, cause, inner);

    public ColorPipeException Damaged(string detail, Exception? inner = null) =>
        Fault($"the file is damaged ({detail.TrimEnd('.')}); copy or export it again.", inner);

    public void Dispose() => stream.Dispose();
}
