namespace ColorPipe.Media;

/// <summary>Reads the rows of a DPX or Cineon file straight from the disk, upright whatever the file's orientation.</summary>
internal sealed class DpxRasterReader(PictureFile file, DpxRaster raster, PictureInfo info) : PictureReader(info)
{
    private readonly FrameBuffer _stored = new();

    public override void Read(int top, FrameView rows)
    {
        if (raster.IsAsInMemory && rows.Stride == raster.Stride)
        {
            file.Read(raster.Offset + top * raster.Stride, rows.Plane(0));
            return;
        }

        var sampleBytes = rows.Format.BytesPerSample;
        for (var y = 0; y < rows.Height; y++)
        {
            var row = rows.RowOf(y);
            var samples = raster.Channels == 1 ? row[..(raster.Width * sampleBytes)] : row;
            ReadRow(raster.BottomToTop ? raster.Height - 1 - top - y : top + y, samples);
            if (raster.Channels == 1)
                SpreadLuma(row, sampleBytes);
            if (raster.RightToLeft)
                Frames.Mirror(row, rows.Format.BytesPerPixel);
        }
    }

    public override void Dispose() => file.Dispose();

    /// <summary>From the right, so that no sample is overwritten before it is read.</summary>
    private static void SpreadLuma(Span<byte> row, int sampleBytes)
    {
        var words = Frames.Words(row);
        for (var i = row.Length / sampleBytes - 1; i > 0; i--)
        {
            if (sampleBytes == 1)
                row[i] = row[i / 3];
            else
                words[i] = words[i / 3];
        }
    }

    private void ReadRow(int line, Span<byte> samples)
    {
        var start = line * raster.Stride;
        var skip = 0;
        var count = (int)Math.Min(raster.RowBytes, raster.Stride);
        if (raster.RowsShareWords)
        {
            var first = (long)line * raster.RowSamples;
            start = first / 3 * 4;
            skip = (int)(first % 3);
            count = (skip + raster.RowSamples + 2) / 3 * 4;
        }

        var stored = _stored.Bytes(count);
        file.Read(raster.Offset + start, stored);
        raster.Unpack(stored, samples, skip);
    }
}
