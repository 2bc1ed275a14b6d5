using System.Runtime.CompilerServices;

namespace ColorPipe;

/// <summary>One frame's work, over pinned memory: read, transform and write, a block at a time.</summary>
internal readonly unsafe struct FrameJob
{
    private readonly PixelCodec _reader, _writer;
    private readonly BlockTransform _transform;
    private readonly Planes _source, _destination;
    private readonly nint _sourceStride, _destinationStride;
    private readonly bool _dither;

    private FrameJob(
        ReadOnlyFrameView source, Planes from, FrameView destination, Planes to, BlockTransform transform, bool dither)
    {
        _reader = VectorPath.Best.Codec(source.Format);
        _writer = VectorPath.Best.Codec(destination.Format);
        _source = from;
        _sourceStride = source.Stride;
        _destination = to;
        _destinationStride = destination.Stride;
        Width = source.Width;
        Height = source.Height;
        _transform = transform;
        _dither = dither;
    }

    public int Width { get; }

    public int Height { get; }

    /// <summary>Transforms a frame, sharing its rows with the crew if there is one.</summary>
    public static void Run(ReadOnlyFrameView source, FrameView destination, BlockTransform transform, bool dither, RowCrew? crew)
    {
        FramePair.Check(source, destination);
        fixed (byte* s0 = source.Plane(0), s1 = source.Plane(1), s2 = source.Plane(2), s3 = source.Plane(3))
        fixed (byte* d0 = destination.Plane(0), d1 = destination.Plane(1), d2 = destination.Plane(2), d3 = destination.Plane(3))
        {
            var job = new FrameJob(source, new(s0, s1, s2, s3), destination, new(d0, d1, d2, d3), transform, dither);
            if (crew is null || !crew.TryRun(job))
                job.RunRows(0, job.Height);
        }

        // The transform owns the table that the kernel reads through a bare pointer.
        GC.KeepAlive(transform);
    }

    [MethodImpl(Jit.Hot)]
    [SkipLocalsInit]
    public void RunRows(int top, int bottom)
    {
        var memory = stackalloc byte[sizeof(Block) + Block.Alignment];
        var block = (Block*)(memory + (-(nint)memory & (Block.Alignment - 1)));
        var clamps = !_transform.StaysInRange;

        // Wide pixels go in shorter blocks, or their bursts of prefetches would outrun the memory.
        var bytesMoved = _reader.Step * _reader.PlaneCount + _writer.Step * _writer.PlaneCount;
        var length = bytesMoved > 16 ? Block.Capacity / 2 : Block.Capacity;
        for (var y = top; y < bottom; y++)
        {
            Planes source = _source + y * _sourceStride, destination = _destination + y * _destinationStride;
            var rounding = Rounding.ForRow(y, _dither, clamps);
            for (nint x = 0; x < Width; x += length)
            {
                var count = (int)Math.Min(length, Width - x);
                _reader.Read(source, x, block, count);
                _transform.Apply(block, Block.WholeGroups(count), _reader.Peak);
                if (_writer.HasAlpha)
                    _writer.AdoptAlpha(_reader, block, Block.WholeGroups(count));
                _writer.Write(destination, x, block, rounding, count);
            }
        }
    }
}
