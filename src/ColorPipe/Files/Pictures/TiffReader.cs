using System.Buffers;
using BitMiracle.LibTiff.Classic;

namespace ColorPipe;

/// <summary>Where a run of stored samples belongs: part of one row, in one plane.</summary>
internal readonly record struct TiffRun(int Plane, int Left, int Y, int Columns);

/// <summary>The tags and stored samples of a TIFF's first picture, in strips or tiles, interleaved or planar.</summary>
internal sealed class TiffReader(PictureFile file, Tiff tiff, TiffChannel channel) : IDisposable
{
    public int Width => Field(TiffTag.IMAGEWIDTH);

    public int Height => Field(TiffTag.IMAGELENGTH);

    public int Bits => Field(TiffTag.BITSPERSAMPLE);

    public int Samples => Field(TiffTag.SAMPLESPERPIXEL);

    public int SamplesPerPlane => Field(TiffTag.PLANARCONFIG) == (int)PlanarConfig.SEPARATE ? 1 : Samples;

    public Photometric Photometric => (Photometric)Field(TiffTag.PHOTOMETRIC);

    /// <summary>The samples of a pixel that come before any alpha.</summary>
    public int Colours => Photometric == Photometric.RGB ? 3 : 1;

    public bool IsUnsigned => (SampleFormat)Field(TiffTag.SAMPLEFORMAT) is SampleFormat.UINT or SampleFormat.VOID;

    public bool IsFloat => (SampleFormat)Field(TiffTag.SAMPLEFORMAT) == SampleFormat.IEEEFP;

    public bool IsPremultiplied => tiff.GetField(TiffTag.EXTRASAMPLES)?[1].ToByteArray() is [(byte)ExtraSample.ASSOCALPHA, ..];

    /// <summary>Gives the reader to <paramref name="use"/>. The file stays the caller's to close.</summary>
    public static T Open<T>(PictureFile file, SizeCheck checkSize, Func<TiffReader, T> use)
    {
        TiffDirectory.CheckClaims(file, checkSize);
        try
        {
            file.Stream.Position = 0;
            var channel = new TiffChannel(file.Stream);
            var tiff = channel.Open("r") ?? throw file.Damaged(channel.Complaint ?? "it has no picture");
            var reader = new TiffReader(file, tiff, channel);
            checkSize(file.Path, reader.Width, reader.Height);
            return use(reader);
        }
        catch (Exception error) when (error is not ColorPipeException)
        {
            // The library meets bad data with exceptions of many types.
            throw file.Damaged(error.Message, error);
        }
    }

    public int Field(TiffTag tag) => tiff.GetFieldDefaulted(tag)?[0].ToInt() ?? -1;

    public string? Text(TiffTag tag) => tiff.GetField(tag)?[0].ToString()?.TrimEnd('\0');

    /// <summary>Hands over every run, with words in our byte order. A strip is taken as a tile of full width.</summary>
    public void ReadRuns<TTarget>(TTarget target, Action<TiffRun, Span<byte>, TTarget> take)
        where TTarget : allows ref struct
    {
        var isTiled = tiff.IsTiled();
        var blockWidth = isTiled ? Field(TiffTag.TILEWIDTH) : Width;
        var blockHeight = isTiled ? Field(TiffTag.TILELENGTH) : (int)Math.Min((uint)Field(TiffTag.ROWSPERSTRIP), Height);
        var pixelBits = SamplesPerPlane * Bits;
        var stride = (blockWidth * pixelBits + 7) / 8;
        var block = ArrayPool<byte>.Shared.Rent(checked(stride * blockHeight));
        foreach (var (index, corner) in BlockCorners(blockWidth, blockHeight).Index())
        {
            var rows = Math.Min(blockHeight, Height - corner.Y);
            var wanted = stride * (isTiled ? blockHeight : rows);
            file.Require(tiff.RawStripSize(index));
            var count = isTiled ? tiff.ReadEncodedTile(index, block, 0, wanted) : tiff.ReadEncodedStrip(index, block, 0, wanted);
            if (count < wanted)
                throw file.Damaged(channel.Complaint ?? "it is cut short");
            for (var y = 0; y < rows; y++)
                take(corner with { Y = corner.Y + y }, block.AsSpan(y * stride, (corner.Columns * pixelBits + 7) / 8), target);
        }

        ArrayPool<byte>.Shared.Return(block);
    }

    /// <summary>Palettes, YCbCr and the like, as the library turns them into 8-bit RGBA. Rows stay as stored.</summary>
    public int[] ReadAsRgba8()
    {
        var pixels = new int[Width * Height];
        return tiff.ReadRGBAImageOriented(Width, Height, pixels, (Orientation)Field(TiffTag.ORIENTATION), stopOnError: true)
            ? pixels
            : throw file.Damaged(channel.Complaint ?? "its colours cannot be decoded");
    }

    public void Dispose() => tiff.Dispose();

    /// <summary>The first run of each strip or tile, in the order of their numbers.</summary>
    private IEnumerable<TiffRun> BlockCorners(int blockWidth, int blockHeight)
    {
        for (var plane = 0; plane < Samples / SamplesPerPlane; plane++)
        {
            for (var top = 0; top < Height; top += blockHeight)
            {
                for (var left = 0; left < Width; left += blockWidth)
                    yield return new(plane, left, top, Math.Min(blockWidth, Width - left));
            }
        }
    }
}
