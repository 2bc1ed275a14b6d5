using System.Runtime.InteropServices;

namespace ColorPipe.Media;

/// <summary>
/// Gives one or more rows of the data window, from the row that is <paramref name="top"/> below its first, as planar half or
/// float. They need last only until the next call.
/// </summary>
internal delegate FrameView ExrStrip(int top);

/// <summary>Writes an OpenEXR file to a stream that can seek, pulling the pixels a strip at a time.</summary>
internal sealed class ExrWriter
{
    /// <summary>A chunk's part, row and size.</summary>
    private const int LeaderBytes = 12;

    /// <summary>For copying the parts that do not change.</summary>
    private const int CopyBytes = 1 << 16;

    private readonly Stream _stream;
    private readonly ExrOutput _output;
    private readonly List<Feed> _feeds;
    private readonly ExrBlock _block;

    private ExrWriter(Stream stream, ExrOutput output, List<Feed> feeds)
    {
        _stream = stream;
        _output = output;
        _feeds = feeds;
        _block = new(feeds.ConvertAll(feed => feed.Channel));
    }

    private ExrFile? MultiPartSource => _output.Source?.Exr is { IsMultiPart: true } exr ? exr : null;

    private int ChunkCount => (_output.DataWindow.Height - 1) / _output.Coding.Rows() + 1;

    public static void Write(Stream stream, ExrOutput output, ExrStrip strip)
    {
        if (!output.Coding.IsWritten() || (output.Source is { } source && source.Layer.Part.DataWindow != output.DataWindow))
            throw new ArgumentException("The coding is not written, or the data window is not the source's.", nameof(output));
        new ExrWriter(stream, output, Feeds(output)).WriteParts(strip);
    }

    private static List<Feed> Feeds(ExrOutput output)
    {
        var layer = output.Source?.Layer;
        var feeds = new List<Feed>();
        for (var plane = 0; plane < (output.HasAlpha ? 4 : 3); plane++)
        {
            var stored = plane == 3 ? layer?.Alpha : layer?.Kind == ExrColour.Rgb ? layer.Colour[plane] : null;
            var name = stored is { } index ? layer!.Part.Channels[index].Name : $"{layer?.Prefix}{"RGBA"[plane]}";
            feeds.Add(new(new(name, ExrSamples.Of(output.Sample)), plane, IsKept: false));
        }

        foreach (var index in layer?.Others ?? [])
        {
            var channel = layer!.Part.Channels[index];
            if (feeds.Exists(feed => feed.Channel.Name == channel.Name))
            {
                throw output.Source!.Exr.File.Fault(
                    $"its channel '{ExrAttribute.Readable(channel.Name)}' would be replaced by the new colour; rename it.");
            }

            feeds.Add(new(channel, index, IsKept: true));
        }

        feeds.Sort((a, b) => string.CompareOrdinal(a.Channel.Name, b.Channel.Name));
        return feeds;
    }

    private void WriteParts(ExrStrip strip)
    {
        var own = _output.Source?.Layer.Part.Index ?? 0;
        var headers = new IReadOnlyList<ExrAttribute>[MultiPartSource?.Parts.Count ?? 1];
        var kept = new ExrChunks?[headers.Length];
        var chunkCount = 0L;
        for (var i = 0; i < headers.Length; i++)
        {
            var part = i == own ? null : MultiPartSource!.Parts[i];
            headers[i] = part?.Attributes ?? ExrHeaderWriter.Attributes(_output, _block.Channels, ChunkCount);
            kept[i] = part is null ? null : ExrChunks.Read(MultiPartSource!, part, ExrChunks.StatedCount(part));
            chunkCount += kept[i]?.Offsets.Count ?? ChunkCount;
        }

        var hasLongNames = _feeds.Exists(feed => feed.Channel.Name.Length > ExrFile.ShortName);
        _stream.Write(ExrHeaderWriter.Bytes(headers, (MultiPartSource?.Flags ?? 0) | (hasLongNames ? ExrFile.LongNamesFlag : 0)));
        var tableStart = _stream.Position;
        _stream.Position += sizeof(long) * chunkCount;
        var tables = Array.ConvertAll(kept, chunks => chunks is null ? WritePixels(strip, own) : Copy(chunks));
        var end = _stream.Position;
        _stream.Position = tableStart;
        foreach (var table in tables)
            _stream.Write(MemoryMarshal.AsBytes(table.AsSpan()));
        _stream.Position = end;
    }

    private long[] WritePixels(ExrStrip strip, int part)
    {
        var window = _output.DataWindow;
        var rows = Math.Min(window.Height, _output.Coding.Rows());
        var mostBytes = ExrBlock.MostBytes(_block.Channels, window.Width, rows);
        if (_output.Source is { } source)
            ExrLimits.Check(source.Exr.File, mostBytes, ExrLimits.BandBytes, "bytes in a chunk that is written");
        using var raw = new Rented<byte>(LeaderBytes + (int)mostBytes);
        using var packed = new Rented<byte>(LeaderBytes + (int)mostBytes);
        var offsets = new long[ChunkCount];
        var encode = _output.Coding.Encoder();
        var pixels = default(FrameView);
        var pixelsTop = window.Y;
        for (var i = 0; i < offsets.Length; i++)
        {
            _block.MoveTo(window.Overlap(window with { Y = window.Y + i * rows, Height = rows }));
            var samples = raw.Span.Slice(LeaderBytes, _block.Bytes);
            for (var y = _block.Box.Y; y < _block.Box.Bottom; y++)
            {
                if (y == pixelsTop + pixels.Height)
                {
                    pixels = strip(y - window.Y);
                    pixelsTop = y;
                }

                FillRow(y, pixels.Strip(y - pixelsTop, 1), samples);
            }

            var size = encode(samples, _block, packed.Span.Slice(LeaderBytes, _block.Bytes));
            var chunk = size > 0 ? packed.Span[..(LeaderBytes + size)] : raw.Span[..(LeaderBytes + _block.Bytes)];
            MemoryMarshal.AsBytes([part, _block.Box.Y, chunk.Length - LeaderBytes]).CopyTo(chunk);
            offsets[i] = _stream.Position;
            _stream.Write(MultiPartSource is null ? chunk[sizeof(int)..] : chunk);
        }

        return offsets;
    }

    private void FillRow(int y, FrameView pixels, Span<byte> samples)
    {
        if (pixels.Format.PlaneCount == 1 || pixels.Width != _output.DataWindow.Width)
            throw new ArgumentException("A strip is planar, and as wide as the data window.", nameof(pixels));
        for (var i = 0; i < _feeds.Count; i++)
        {
            var (channel, index, isKept) = _feeds[i];
            var row = samples[_block.Row(i, y)];
            if (isKept)
                _output.Source!.StoredRow(index, y).CopyTo(row);
            else if (index < pixels.Format.PlaneCount)
                ExrSamples.Convert(pixels.RowOf(0, index), ExrSamples.Of(pixels.Format.Sample), row, channel.Sample);
            else
                ExrSamples.FillWithOnes(row, channel.Sample);
        }
    }

    /// <summary>In the order in which they lay, which is what the part's line order states.</summary>
    private long[] Copy(ExrChunks chunks)
    {
        var file = MultiPartSource!.File;
        var offsets = new long[chunks.Offsets.Count];
        var previousEnd = 0L;
        using var buffer = new Rented<byte>(CopyBytes);
        foreach (var index in Enumerable.Range(0, offsets.Length).OrderBy(index => chunks.Offsets[index]))
        {
            if (chunks.Offsets[index] < previousEnd)
                throw file.Damaged("two chunks overlap");
            offsets[index] = _stream.Position;
            previousEnd = chunks.Locate(index, []).End;
            for (var at = chunks.Offsets[index]; at < previousEnd; at += CopyBytes)
            {
                var bytes = buffer.Span[..(int)Math.Min(CopyBytes, previousEnd - at)];
                file.Read(at, bytes);
                _stream.Write(bytes);
            }
        }

        return offsets;
    }

    /// <summary>A channel, and its plane in the strips or, if it is kept, its place in the source's list.</summary>
    private sealed record Feed(ExrChannel Channel, int Index, bool IsKept);
}
