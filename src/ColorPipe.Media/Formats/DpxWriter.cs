namespace ColorPipe.Media;

/// <summary>Writes a DPX under its source's header, or else in the core layout.</summary>
internal static class DpxWriter
{
    public static void Write(Stream stream, Strips strips, int channels, int depth, PictureSaveOptions options)
    {
        var source = strips.Info;
        var inherited = options.DpxCore ? null : source.DpxHeader;
        var bigEndian = options.DpxByteOrder is { } order ? order == ByteOrder.Big : inherited?.IsBigEndian ?? true;
        var header = (inherited ?? DpxHeader.Core()).Copy(bigEndian);
        var orientation = header.U16(DpxHeader.Orientation);
        var raster = new DpxRaster(source.Width, source.Height, channels, depth, PackingFor(inherited, depth, options), bigEndian)
        {
            Offset = header.Bytes.Length,
            RightToLeft = orientation is 1 or 3,
            BottomToTop = orientation is 2 or 3,
        };
        if (!options.DpxCore && inherited is null)
        {
            header.SetTiming(source.Timecode, source.FrameRate);
            header.SetOrigin(source.Reel, source.PixelAspect);
        }

        if (!options.DpxCore && strips.Lut is { } lut)
            header.ForgetColour(depth, lut.LegalRangeOutput);
        header.SetRaster(raster);
        stream.Write(header.Bytes);
        WriteRows(stream, strips, raster);
    }

    private static int PackingFor(DpxHeader? inherited, int depth, PictureSaveOptions options)
    {
        if (depth is 10 or 12 && options.DpxPacking is { } packing)
            return packing == DpxPacking.Packed ? 0 : 1;
        return inherited?.Bytes[DpxHeader.Depth] == depth ? inherited.U16(DpxHeader.Packing) : depth is 10 or 12 ? 1 : 0;
    }

    private static void WriteRows(Stream stream, Strips strips, DpxRaster raster)
    {
        var buffer = new FrameBuffer();
        for (var top = 0; top < raster.Height; top += strips.Height)
        {
            var rows = strips.Read(top, raster.Format);
            if (raster.IsAsInMemory)
            {
                stream.Write(rows.Plane(0));
                continue;
            }

            // Packed a few rows at a time, so that the buffer is small whatever the strip.
            var batch = Math.Max(1, (64 << 10) / raster.RowBytes);
            for (var y = 0; y < rows.Height; y += batch)
            {
                var count = Math.Min(batch, rows.Height - y);
                var stored = buffer.Bytes(count * raster.RowBytes);
                Pack(rows.Strip(y, count), raster, stored);
                stream.Position =
                    raster.Offset + raster.Stride * (raster.BottomToTop ? raster.Height - top - y - count : top + y);
                stream.Write(stored);
            }
        }
    }

    private static void Pack(FrameView rows, DpxRaster raster, Span<byte> stored)
    {
        for (var y = 0; y < rows.Height; y++)
        {
            var row = rows.RowOf(y);
            if (raster.RightToLeft)
                Frames.Mirror(row, rows.Format.BytesPerPixel);
            var place = raster.BottomToTop ? rows.Height - 1 - y : y;
            raster.Pack(
                raster.Channels == 1 ? ToLuma(row, raster.Depth) : row, stored.Slice(place * raster.RowBytes, raster.RowBytes));
        }
    }

    private static Span<byte> ToLuma(Span<byte> row, int depth)
    {
        // ITU-R BT.709, item 3.2.
        static int Weigh(int red, int green, int blue) => (2126 * red + 7152 * green + 722 * blue + 5000) / 10000;
        var words = Frames.Words(row);
        for (var x = 0; x < (depth == 8 ? row.Length : words.Length) / 3; x++)
        {
            if (depth == 8)
                row[x] = (byte)Weigh(row[3 * x], row[3 * x + 1], row[3 * x + 2]);
            else
                words[x] = (ushort)Weigh(words[3 * x], words[3 * x + 1], words[3 * x + 2]);
        }

        return row[..(row.Length / 3)];
    }
}
