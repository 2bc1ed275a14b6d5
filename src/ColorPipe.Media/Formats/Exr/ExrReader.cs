using System.Runtime.InteropServices;

namespace ColorPipe.Media;

/// <summary>Reads any region of one layer, fastest from the top down. It does not own the file, and serves one thread.</summary>
internal sealed class ExrReader : IDisposable
{
    private readonly ExrBands _bands;
    private readonly ExrBox _window;
    private readonly LuminanceChroma? _converted;

    private ExrReader(ExrFile exr, ExrLayer layer, ExrBands bands, SampleType sample, LuminanceChroma? converted)
    {
        Exr = exr;
        Layer = layer;
        Format = Frames.Planar(sample, layer.Alpha is not null);
        _bands = bands;
        _window = layer.Part.DataWindow;
        _converted = converted;
    }

    public ExrFile Exr { get; }

    public ExrLayer Layer { get; }

    /// <summary>Planar RGB or RGBA: half where every channel of the layer is, and otherwise float.</summary>
    public PixelFormat Format { get; }

    /// <summary>Checks all that can be checked without decoding.</summary>
    public static ExrReader Open(ExrFile exr, ExrLayer layer)
    {
        var isHalf = true;
        var hasChroma = layer.Kind == ExrColour.LuminanceChroma;
        foreach (var index in layer.Alpha is { } alpha ? [.. layer.Colour, alpha] : layer.Colour)
        {
            var channel = layer.Part.Channels[index];
            isHalf &= channel.Sample == ExrSample.Half;
            var isChroma = hasChroma && Array.IndexOf(layer.Colour, index) > 0;
            if (Math.Max(channel.XSampling, channel.YSampling) > (isChroma ? 2 : 1))
                throw exr.File.Fault("the picture's channels are subsampled in a way that is not read; export it as RGB.");
        }

        // A file that ends within another part is not whole either.
        foreach (var part in exr.Parts)
        {
            if (part != layer.Part)
                ExrChunks.Read(exr, part, ExrChunks.StatedCount(part));
        }

        // A writer comes back for a strip's other channels.
        var keptRows = (layer.Others.Any() ? Strips.UsualHeight : 1) + (hasChroma ? LuminanceChroma.RowsNeeded : 0);
        var bands = ExrBands.Open(exr, layer.Part, keptRows);
        var converted = hasChroma ? new LuminanceChroma(bands, layer, LuminanceChroma.Weights(exr.File, layer.Part)) : null;
        return new(exr, layer, bands, isHalf ? SampleType.HalfFloat : SampleType.SingleFloat, converted);
    }

    /// <summary>
    /// Fills <paramref name="rows"/>, which are planar half or float, with the region that starts at that pixel. Outside the
    /// data window all is 0. Within it, a layer with no alpha is opaque.
    /// </summary>
    public void Read(int left, int top, FrameView rows)
    {
        if (rows.Format.PlaneCount == 1)
            throw new ArgumentException("OpenEXR is read into planes.", nameof(rows));
        var sample = ExrSamples.Of(rows.Format.Sample);
        var size = rows.Format.BytesPerSample;
        var shared = _window.Overlap(new(left, top, rows.Width, rows.Height));
        for (var y = top; y < top + rows.Height; y++)
        {
            var isInside = y >= shared.Y && y < shared.Bottom;
            for (var plane = 0; plane < rows.Format.PlaneCount; plane++)
            {
                var row = rows.RowOf(y - top, plane);
                if (!isInside || shared.Width < rows.Width)
                    row.Clear();
                if (isInside)
                    ReadRow(plane, shared.X - _window.X, y, row.Slice((shared.X - left) * size, shared.Width * size), sample);
            }
        }
    }

    /// <summary>Any channel's stored samples in a row of the data window, valid until the next call.</summary>
    public ReadOnlySpan<byte> StoredRow(int channel, int y) => _bands.Row(channel, y);

    public void Dispose() => _bands.Dispose();

    private void ReadRow(int plane, int skipped, int y, Span<byte> row, ExrSample sample)
    {
        if ((plane == 3 ? Layer.Alpha : Layer.Colour[plane % Layer.Colour.Length]) is not { } index)
        {
            ExrSamples.FillWithOnes(row, sample);
            return;
        }

        var count = row.Length / (sample == ExrSample.Half ? 2 : 4);
        if (_converted is not null && plane < 3)
        {
            var floats = _converted.Row(plane, y).Slice(skipped, count);
            ExrSamples.Convert(MemoryMarshal.AsBytes(floats), ExrSample.Float, row, sample);
            return;
        }

        var channel = Layer.Part.Channels[index];
        var stored = _bands.Row(index, y).Slice(skipped * channel.SampleBytes, count * channel.SampleBytes);
        ExrSamples.Convert(stored, channel.Sample, row, sample);
    }
}
