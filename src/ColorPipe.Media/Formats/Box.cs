using System.Text;

namespace ColorPipe.Media;

/// <summary>
/// One box (an atom) of a QuickTime, MP4 or JP2 file: a big-endian size, a type of four letters, and then its content.
/// A size of 1 means that one of 64 bits follows, and 0 that the box runs to the end.
/// </summary>
internal readonly record struct Box(PictureFile File, string Type, long Start, long End)
{
    private const int HeaderSize = 8;

    /// <summary>Real boxes hold a few dozen others, except in fragmented movies, where all that we seek comes first.</summary>
    private const int MaxChildren = 10_000;

    public long Length => End - Start;

    public static Box Whole(PictureFile file) => new(file, "", 0, file.Length);

    /// <summary>The boxes that start so many bytes into this one, up to the first that does not fit in it.</summary>
    public IEnumerable<Box> Children(int skip = 0)
    {
        var at = Start + skip;
        for (var count = 0; count < MaxChildren && at + HeaderSize <= End; count++)
        {
            var header = new HeaderFields(File.Read(at, (int)Math.Min(2 * HeaderSize, End - at)), bigEndian: true);
            var isLarge = header.U32(0) == 1 && header.Bytes.Length == 2 * HeaderSize;
            var size = isLarge ? (long)header.U32(8) << 32 | header.U32(12) : header.U32(0) == 0 ? End - at : header.U32(0);
            var start = at + (isLarge ? 2 * HeaderSize : HeaderSize);
            if (size > End - at || size < start - at)
                yield break;
            at += size;
            yield return new(File, Encoding.Latin1.GetString(header.Bytes, 4, 4), start, at);
        }
    }

    /// <summary>The boxes at the end of a path of types.</summary>
    public IEnumerable<Box> Find(params string[] path) => path.Aggregate(
        (IEnumerable<Box>)[this], (boxes, type) => boxes.SelectMany(box => box.Children()).Where(box => box.Type == type));

    /// <summary>The first bytes of the content, with zeros for any that it lacks.</summary>
    public HeaderFields Fields(int count)
    {
        var bytes = new byte[count];
        File.Read(Start, bytes.AsSpan(0, (int)Math.Min(count, Length)));
        return new(bytes, bigEndian: true);
    }
}
