using System.Runtime.InteropServices;

namespace ColorPipe.Media;

/// <summary>
/// Where one part's chunks lie. A chunk starts with its part's number if there are several, then its row or its tile's
/// column, row and two levels, then its size.
/// </summary>
internal sealed class ExrChunks(ExrFile exr, ExrPart part, long[] offsets)
{
    /// <summary>A deep chunk states its table's size, its data's size and their unpacked size, in 8 bytes each.</summary>
    private const int DeepSizeBytes = 24;

    private readonly bool _isDeep = part.IsDeep;
    private readonly int _placeCount = (exr.IsMultiPart ? 1 : 0) + (part.IsTiled ? 4 : 1);

    public IReadOnlyList<long> Offsets => offsets;

    /// <summary>Reads the first entries of the part's table, and checks that those chunks are all within the file.</summary>
    public static ExrChunks Read(ExrFile exr, ExrPart part, long count)
    {
        var start = exr.TableStart(part);
        exr.File.Require(start + 8 * count);
        ExrLimits.Check(exr.File, count, ExrLimits.Chunks, "chunks in a part");
        if (count == 0 || (exr.IsMultiPart && count > StatedCount(part)))
            throw exr.File.Damaged("it has too few chunks for its picture");
        var offsets = new long[count];
        exr.File.Read(start, MemoryMarshal.AsBytes(offsets.AsSpan()));
        var last = 0;
        for (var i = 0; i < offsets.Length; i++)
        {
            if (offsets[i] < start + 8 * count || offsets[i] > long.MaxValue / 2)
                throw exr.File.Damaged(offsets[i] == 0 ? "its writer did not finish it" : "its table of chunks is wrong");
            last = offsets[i] > offsets[last] ? i : last;
        }

        var chunks = new ExrChunks(exr, part, offsets);
        chunks.Locate(last, []);
        return chunks;
    }

    /// <summary>The chunks of all the levels, which only a file of several parts need state.</summary>
    public static uint StatedCount(ExrPart part) => (uint)part.Required("chunkCount", "int", 4).Integer(0);

    /// <summary>Where the chunk's data start and end, having checked that it starts with these coordinates.</summary>
    public (long Start, long End) Locate(int index, ReadOnlySpan<int> place)
    {
        Span<byte> leader = stackalloc byte[4 * _placeCount + (_isDeep ? DeepSizeBytes : 4)];
        exr.File.Read(offsets[index], leader);
        ReadOnlySpan<int> numbers = MemoryMarshal.Cast<byte, int>(leader);
        if (exr.IsMultiPart ? numbers[0] != part.Index || !numbers[1..].StartsWith(place) : !numbers.StartsWith(place))
            throw exr.File.Damaged("a chunk is not where its table says");
        var start = offsets[index] + leader.Length;
        var size = _isDeep ? DeepSize(MemoryMarshal.Cast<byte, long>(leader[^DeepSizeBytes..])) : (uint)numbers[^1];
        exr.File.Require(start + size);
        return (start, start + size);
    }

    private long DeepSize(ReadOnlySpan<long> sizes)
    {
        exr.File.Require(sizes[0]);
        exr.File.Require(sizes[1]);
        return sizes[0] + sizes[1];
    }
}
