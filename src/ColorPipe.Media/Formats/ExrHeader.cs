using System.Runtime.InteropServices;
using System.Text;

namespace ColorPipe.Media;

/// <summary>
/// The first header of an OpenEXR file: after 8 bytes of signature and flags, attributes of name, type, size and value,
/// little-endian, ended by an empty name.
/// </summary>
internal sealed class ExrHeader
{
    /// <summary>A renderer's list of channels and manifests can run to a few megabytes.</summary>
    private const int MaxBytes = 16 << 20;

    private readonly Dictionary<string, (long Offset, int Size)> _attributes = [];
    private readonly PictureFile _file;
    private readonly long _end;

    public ExrHeader(PictureFile file)
    {
        _file = file;
        var at = 8L;
        while (ReadName(ref at) is { Length: > 0 } name)
        {
            ReadName(ref at);
            var size = new HeaderFields(file.Read(at, 4), bigEndian: false).U32(0);
            _attributes[name] = (at + 4, (int)size);
            at += 4L + size;
            if (at > MaxBytes || _attributes.Count > 10_000)
                throw file.Damaged("its header is above the limit of 16 MiB or 10,000 attributes");
        }

        _end = at;
    }

    public int Compression => Value("compression", 1)?.Bytes[0] ?? 0;

    /// <summary>The attribute's value, if it is there and at least so long.</summary>
    public HeaderFields? Value(string name, int leastSize) =>
        _attributes.TryGetValue(name, out var place) && place.Size >= leastSize
            ? new(_file.Read(place.Offset, place.Size), bigEndian: false)
            : null;

    public (int Width, int Height) Window(string name)
    {
        var box = Value(name, 16) ?? throw _file.Damaged($"it has no {name}");
        var (width, height) = ((long)(int)box.U32(8) - (int)box.U32(0) + 1, (long)(int)box.U32(12) - (int)box.U32(4) + 1);
        PictureLimits.Check(_file.Path, width, height);
        return ((int)width, (int)height);
    }

    /// <summary>Each channel's name and type: 0 for integer, 1 for half and 2 for float.</summary>
    public Dictionary<string, uint> Channels()
    {
        var list = Value("channels", 1) ?? throw _file.Damaged("it has no channels");
        var channels = new Dictionary<string, uint>();
        for (var at = 0; at < list.Bytes.Length && list.Bytes[at] != 0;)
        {
            // The name is followed by the type, a flag and two sampling rates, of four bytes each.
            var end = Array.IndexOf(list.Bytes, (byte)0, at);
            if (end < 0 || end + 17 > list.Bytes.Length)
                throw _file.Damaged("its list of channels is cut short");
            channels[Encoding.UTF8.GetString(list.Bytes, at, end - at)] = list.U32(end + 1);
            at = end + 17;
        }

        return channels;
    }

    /// <summary>
    /// Checks that the last chunk of rows is there, since ffmpeg fills a missing one with black. The header is followed by the
    /// offset of each chunk, and a chunk starts with its row and its size. Tiled and multi-part files are left to ffmpeg.
    /// </summary>
    public void RequireLastChunk(int height)
    {
        // Rows in a chunk, for each method of compression.
        ReadOnlySpan<byte> rows = [1, 1, 1, 16, 32, 16, 32, 32, 32];
        const int TiledDeepOrMultiPart = 0x1A;
        if ((_file.Signature()[5] & TiledDeepOrMultiPart) != 0 || Compression >= rows.Length)
            return;
        var table = _file.Read(_end, 8 * ((height + rows[Compression] - 1) / rows[Compression]));
        var last = 0ul;
        foreach (var offset in MemoryMarshal.Cast<byte, ulong>(table))
            last = Math.Max(last, offset);
        if (last > int.MaxValue * 8ul)
            throw _file.Damaged("its table of rows points far outside it");
        if (last > 0)
            _file.Require((long)last + 8 + new HeaderFields(_file.Read((long)last, 8), bigEndian: false).U32(4));
    }

    private string ReadName(ref long at)
    {
        _file.Require(at + 1);
        Span<byte> bytes = stackalloc byte[(int)Math.Min(256, _file.Length - at)];
        _file.Read(at, bytes);
        var length = bytes.IndexOf((byte)0) is var end and >= 0 ? end : throw _file.Damaged("a name in its header has no end");
        at += length + 1;
        return Encoding.UTF8.GetString(bytes[..length]);
    }
}
