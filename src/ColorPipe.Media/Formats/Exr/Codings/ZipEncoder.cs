using System.IO.Compression;

namespace ColorPipe.Media;

/// <summary>
/// Writes <see cref="ZipCoding"/>. Deflate spends most of its time on a search for repeats, which gains nothing in a photograph
/// and everything in a graphic. So now and then a chunk is packed both with and without it, and the next ones follow the result.
/// </summary>
internal sealed unsafe class ZipEncoder
{
    /// <summary>Trials then cost less than the chunks between them.</summary>
    private const int TrialPeriod = 32;

    /// <summary>The search is made where it saves more than this share.</summary>
    private const double WorthSearching = 0.05;

    /// <summary>A chunk that packs this much better or worse than the last trial's has other content, and is tried too.</summary>
    private const double OtherContent = 1.15;

    /// <summary>Where this little is left, a quick search can lose a quarter to zlib's, and a thorough one is cheap.</summary>
    private const double Repetitive = 0.02;

    /// <summary>The reference library's level, and the first at which zlib-ng searches as zlib does.</summary>
    private static readonly ZLibCompressionOptions Quick = new() { CompressionLevel = 4 },
        Thorough = new() { CompressionLevel = 7 };

    private static readonly ZLibCompressionOptions RunsOnly =
        new() { CompressionStrategy = ZLibCompressionStrategy.RunLengthEncoding };

    private int _untilTrial;
    private bool _searches;
    private double _trialRatio;

    public int Encode(ReadOnlySpan<byte> samples, ExrBlock block, Span<byte> chunk)
    {
        using var differences = new Rented<byte>(block.Bytes);
        BytePredictor.Apply(samples, differences.Span);
        var size = Deflate(differences.Span, _searches, chunk);
        var change = (double)size / block.Bytes / _trialRatio;
        if (--_untilTrial < 0 || change is > OtherContent or < 1 / OtherContent)
            size = Try(differences.Span, size, chunk);
        return size < block.Bytes ? size : 0;
    }

    /// <summary>Packs the bytes the other way too, and leaves the smaller result in the chunk.</summary>
    private int Try(ReadOnlySpan<byte> bytes, int size, Span<byte> chunk)
    {
        using var other = new Rented<byte>(bytes.Length);
        var otherSize = Deflate(bytes, !_searches, other.Span);
        if (otherSize < size)
            other.Span[..otherSize].CopyTo(chunk);
        var searched = _searches ? size : otherSize;
        var unsearched = _searches ? otherSize : size;
        _searches = searched < (1 - WorthSearching) * unsearched;
        _trialRatio = (double)(_searches ? searched : unsearched) / bytes.Length;
        _untilTrial = TrialPeriod;
        return Math.Min(size, otherSize);
    }

    /// <summary>The size, which is that of the bytes themselves where nothing is gained.</summary>
    private static int Deflate(ReadOnlySpan<byte> bytes, bool searches, Span<byte> chunk)
    {
        var size = Deflate(bytes, searches ? Quick : RunsOnly, chunk);
        return searches && size < Repetitive * bytes.Length ? Deflate(bytes, Thorough, chunk[..size]) : size;
    }

    /// <summary>Leaves the chunk as it is, and gives its length, unless the result is shorter.</summary>
    private static int Deflate(ReadOnlySpan<byte> bytes, ZLibCompressionOptions options, Span<byte> chunk)
    {
        // Deflate's fixed codes spend at most 9 bits on a byte.
        using var packed = new Rented<byte>(bytes.Length + bytes.Length / 4 + 64);
        fixed (byte* start = packed.Span)
        {
            using var stream = new UnmanagedMemoryStream(start, 0, packed.Span.Length, FileAccess.Write);
            using (var zlib = new ZLibStream(stream, options, leaveOpen: true))
                zlib.Write(bytes);
            if (stream.Length >= chunk.Length)
                return chunk.Length;
            packed.Span[..(int)stream.Length].CopyTo(chunk);
            return (int)stream.Length;
        }
    }
}
