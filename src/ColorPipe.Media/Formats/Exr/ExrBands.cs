using System.Buffers;

namespace ColorPipe.Media;

/// <summary>
/// The stored rows of one part's top level, decoded a band at a time: one chunk of scan lines, or one row of tiles. The last
/// few bands are kept, so that rows may be asked for again.
/// </summary>
internal sealed class ExrBands : IDisposable
{
    private readonly PictureFile _file;
    private readonly ExrChunks _chunks;
    private readonly ExrCoding _coding;
    private readonly ExrBox _window;
    private readonly ExrBlock? _tile;
    private readonly int _chunkWidth, _chunkHeight;
    private readonly Band[] _bands;

    private ExrBands(ExrFile exr, ExrPart part, ExrBox chunk, ExrChunks chunks, int keptRows)
    {
        _file = exr.File;
        _chunks = chunks;
        _coding = part.Coding;
        _window = part.DataWindow;
        _tile = part.IsTiled ? new(part.Channels) : null;
        _chunkWidth = chunk.Width;
        _chunkHeight = chunk.Height;
        _bands = new Band[Count(keptRows - 1, chunk.Height) + 1];
        for (var i = 0; i < _bands.Length; i++)
            _bands[i] = new(new(part.Channels));
    }

    /// <summary>Any <paramref name="keptRows"/> neighbouring rows are held together, if the limit on memory allows.</summary>
    public static ExrBands Open(ExrFile exr, ExrPart part, int keptRows)
    {
        if (!part.Coding.IsRead())
            throw exr.File.Fault($"OpenEXR compression {part.Coding.Name()} is not read; export it as ZIP, PIZ or DWAA.");
        var window = part.DataWindow;
        foreach (var channel in part.Channels)
        {
            var misfit = window.X % channel.XSampling | window.Width % channel.XSampling
                | window.Y % channel.YSampling | window.Height % channel.YSampling;
            if (misfit != 0 || (part.IsTiled && channel.IsSubsampled))
                throw exr.File.Damaged("a channel's sampling does not fit its window or tiles");
        }

        var chunk = FirstChunk(exr.File, part);
        var bandBytes = ExrBlock.MostBytes(part.Channels, window.Width, chunk.Height);
        ExrLimits.Check(exr.File, bandBytes, ExrLimits.BandBytes, "bytes in a chunk or a row of tiles");
        var chunks = ExrChunks.Read(exr, part, (long)Count(window.Width, chunk.Width) * Count(window.Height, chunk.Height));
        var fits = bandBytes * (Count(keptRows, chunk.Height) + 1) <= ExrLimits.BandBytes;
        return new(exr, part, chunk, chunks, fits ? keptRows : 1);
    }

    /// <summary>The channel's samples in a row of the data window, valid until the next call.</summary>
    public ReadOnlySpan<byte> Row(int channel, int y)
    {
        var index = (y - _window.Y) / _chunkHeight;
        var band = _bands[index % _bands.Length];
        if (band.Index != index)
            Load(band, index);
        return band.Samples.AsSpan(band.Block.Row(channel, y));
    }

    public void Dispose()
    {
        foreach (var band in _bands)
            band.Release();
    }

    private static int Count(int length, int step) => (length + step - 1) / step;

    private static ExrBox FirstChunk(PictureFile file, ExrPart part)
    {
        var window = part.DataWindow;
        if (!part.IsTiled)
            return window with { Height = Math.Min(window.Height, part.Coding.Rows()) };
        var tiles = part.Required("tiles", "tiledesc", 9);
        if (tiles.Integer(0) < 1 || tiles.Integer(1) < 1)
            throw file.Damaged("its tiles have no size");
        return new(window.X, window.Y, Math.Min(window.Width, tiles.Integer(0)), Math.Min(window.Height, tiles.Integer(1)));
    }

    private void Load(Band band, int index)
    {
        band.Release();
        var box = _window.Overlap(_window with { Y = _window.Y + index * _chunkHeight, Height = _chunkHeight });
        band.Block.MoveTo(box);
        band.Samples = ArrayPool<byte>.Shared.Rent(band.Block.Bytes);
        if (_tile is null)
            Decode(index, [box.Y], band.Block, band.Samples.AsSpan(0, band.Block.Bytes));
        else
            LoadTiles(band, index, _tile);
        band.Index = index;
    }

    private void LoadTiles(Band band, int index, ExrBlock tile)
    {
        var box = band.Block.Box;
        var across = Count(box.Width, _chunkWidth);
        for (var column = 0; column < across; column++)
        {
            tile.MoveTo(box.Overlap(box with { X = box.X + column * _chunkWidth, Width = _chunkWidth }));
            using var samples = new Rented<byte>(tile.Bytes);
            Decode(index * across + column, [column, index, 0, 0], tile, samples.Span);
            for (var y = box.Y; y < box.Bottom; y++)
            {
                for (var channel = 0; channel < tile.Channels.Count; channel++)
                {
                    var skipped = column * _chunkWidth * tile.Channels[channel].SampleBytes;
                    samples.Span[tile.Row(channel, y)].CopyTo(band.Samples.AsSpan(band.Block.Row(channel, y))[skipped..]);
                }
            }
        }
    }

    private void Decode(int index, ReadOnlySpan<int> place, ExrBlock block, Span<byte> samples)
    {
        var (start, end) = _chunks.Locate(index, place);
        if (end - start > samples.Length)
            throw _file.Damaged("a chunk is larger than its pixels");

        // Whatever the coding, a chunk that it would not make smaller is stored as it is.
        if (end - start == samples.Length)
        {
            _file.Read(start, samples);
            return;
        }

        using var chunk = new Rented<byte>((int)(end - start));
        _file.Read(start, chunk.Span);
        try
        {
            _coding.Decode(chunk.Span, block, samples);
        }
        catch (InvalidDataException error)
        {
            throw _file.Damaged(FormattableString.Invariant($"at row {block.Box.Y}, {error.Message}"), error);
        }
    }

    private sealed class Band(ExrBlock block)
    {
        public ExrBlock Block => block;

        public int Index { get; set; } = -1;

        public byte[] Samples { get; set; } = [];

        public void Release()
        {
            ArrayPool<byte>.Shared.Return(Samples);
            Samples = [];
            Index = -1;
        }
    }
}
