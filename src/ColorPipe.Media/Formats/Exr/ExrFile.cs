using System.Buffers.Binary;
using System.Text;

namespace ColorPipe.Media;

/// <summary>
/// The headers of an OpenEXR file, after "OpenEXR File Layout". To read and write:
/// <code>
/// var exr = ExrFile.Read(file);
/// var layer = ExrLayer.Choose(exr, name, setting);     // layer.Part has the windows and attributes
/// using var reader = ExrReader.Open(exr, layer);       // refuses a file that is cut short; does not own it
/// reader.Read(window.X, window.Y + top, rows);         // any region, in reader.Format; 0 outside the data window
/// ExrWriter.Write(stream, new(data, display, SampleType.HalfFloat, alpha) { Source = reader }, top => strip);
/// </code>
/// </summary>
internal sealed class ExrFile
{
    public const int Magic = 20000630, Version = 2;
    public const int TiledFlag = 0x200, LongNamesFlag = 0x400, DeepFlag = 0x800, MultiPartFlag = 0x1000;

    /// <summary>The most bytes in a name, without and with the flag.</summary>
    public const int ShortName = 31, LongName = 255;

    private readonly List<ExrPart> _parts = [];
    private readonly List<long> _chunksBefore = [];
    private long _headerEnd = 8;
    private int _attributeCount;

    private ExrFile(PictureFile file, int flags)
    {
        File = file;
        Flags = flags;
    }

    public PictureFile File { get; }

    public int Flags { get; }

    public bool IsMultiPart => (Flags & MultiPartFlag) != 0;

    public IReadOnlyList<ExrPart> Parts => _parts;

    public static ExrFile Read(PictureFile file)
    {
        var start = file.Read(0, 8);
        if (BinaryPrimitives.ReadInt32LittleEndian(start) != Magic)
            throw file.Damaged("it does not start as OpenEXR does");
        var flags = BinaryPrimitives.ReadInt32LittleEndian(start.AsSpan(4));
        if ((flags & ~(TiledFlag | LongNamesFlag | DeepFlag | MultiPartFlag)) != Version)
            throw file.Fault($"this is OpenEXR of an unknown version (field 0x{flags:X}); export it as version 2.");
        var exr = new ExrFile(file, flags);
        exr.ReadParts();
        return exr;
    }

    /// <summary>The tables follow the headers, in the same order.</summary>
    public long TableStart(ExrPart part) => _headerEnd + sizeof(long) * _chunksBefore[part.Index];

    private void ReadParts()
    {
        while ((IsMultiPart || _parts.Count == 0) && ReadAttributes() is { Count: > 0 } attributes)
        {
            _chunksBefore.Add(_parts.Count == 0 ? 0 : _chunksBefore[^1] + ExrChunks.StatedCount(_parts[^1]));
            _parts.Add(new(File, _parts.Count, attributes, Flags));
            ExrLimits.Check(File, _parts.Count, ExrLimits.Parts, "parts");
        }

        if (_parts.Count == 0)
            throw File.Damaged("its header is empty");
    }

    /// <summary>Each is a name, a type, a size and a value. An empty name ends them.</summary>
    private List<ExrAttribute> ReadAttributes()
    {
        var attributes = new List<ExrAttribute>();
        while (ReadName() is { Length: > 0 } name)
        {
            var type = ReadName();
            var size = BinaryPrimitives.ReadUInt32LittleEndian(File.Read(_headerEnd, 4));
            _headerEnd += 4L + size;
            File.Require(_headerEnd);
            ExrLimits.Check(File, _headerEnd, ExrLimits.HeaderBytes, "bytes of header");
            ExrLimits.Check(File, ++_attributeCount, ExrLimits.Attributes, "attributes");
            attributes.Add(new(name, type, File.Read(_headerEnd - size, (int)size)));
        }

        return attributes;
    }

    private string ReadName()
    {
        Span<byte> bytes = stackalloc byte[(int)Math.Min(LongName + 1, File.Length - _headerEnd)];
        File.Read(_headerEnd, bytes);
        var length = bytes.IndexOf((byte)0);
        if (length < 0)
        {
            File.Require(_headerEnd + LongName + 1);
            throw File.Damaged("a name in its header has no end");
        }

        _headerEnd += length + 1;
        return Encoding.Latin1.GetString(bytes[..length]);
    }
}
