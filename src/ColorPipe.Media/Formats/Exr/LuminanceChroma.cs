using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace ColorPipe.Media;

/// <summary>
/// Makes RGB of Y, RY = (R − Y) / Y and BY = (B − Y) / Y, as the reference library's RGBA interface does: subsampled chroma is
/// filled in by its filter, and the ringing that this leaves at edges is held back.
/// </summary>
internal sealed class LuminanceChroma(ExrBands bands, ExrLayer layer, Vector3D weights)
{
    /// <summary>The stored rows that one row depends on.</summary>
    public const int RowsNeeded = 32;

    /// <summary>A pixel's saturation may go three quarters of the way from its neighbours' to full.</summary>
    private const double SaturationReach = 0.75;

    private readonly ExrBox _window = layer.Part.DataWindow;
    private readonly RecentRows<float>[] _chroma = [new(RowsNeeded), new(RowsNeeded)];
    private readonly RecentRows<Vector3D> _rough = new(3);
    private readonly RecentRows<float> _finished = new(1);

    /// <summary>The weights of the stored samples on either side of a missing one, from the nearest outward.</summary>
    private static ReadOnlySpan<float> Taps => [0.627123f, -0.186077f, 0.087929f, -0.043159f, 0.019597f, -0.007540f, 0.002128f];

    /// <summary>The luminance of each primary. With no chromaticities, they are BT.709's.</summary>
    public static Vector3D Weights(PictureFile file, ExrPart part)
    {
        if (part.Chromaticities is not { } xy)
            return Primaries.Rec709.ToXyz().Row1;

        // Not by way of Primaries, since a picture in XYZ has two primaries with a y of 0.
        var columns = Matrix3.FromColumns(Point(0), Point(2), Point(4));
        var weights = (columns * Matrix3.Diagonal(columns.Inverse() * Point(6) * (1.0 / xy[7]))).Row1;
        var isUsable = double.IsFinite(weights.X + weights.Y + weights.Z) && weights.Y != 0;
        return isUsable ? weights : throw file.Damaged("its chromaticities make no colours");

        Vector3D Point(int at) => new(xy[at], xy[at + 1], 1.0 - xy[at] - xy[at + 1]);
    }

    /// <summary>Red, green or blue in a row of the data window, valid until the next call.</summary>
    public ReadOnlySpan<float> Row(int plane, int y)
    {
        if (!_finished.Find(y, 3 * _window.Width, out var planes))
            Finish(y, planes);
        return planes.AsSpan(plane * _window.Width, _window.Width);
    }

    private static double Largest(Vector3D rgb) => Math.Max(rgb.X, Math.Max(rgb.Y, rgb.Z));

    private static double Saturation(Vector3D rgb) =>
        Largest(rgb) > 0 ? 1 - Math.Min(rgb.X, Math.Min(rgb.Y, rgb.Z)) / Largest(rgb) : 0;

    [MethodImpl(Jit.Hot)]
    private void Finish(int y, float[] planes)
    {
        Vector3D[] above = Rough(y - 1), row = Rough(y), below = Rough(y + 1);
        for (var x = 0; x < row.Length; x++)
        {
            var left = Math.Max(x - 1, 0);
            var right = Math.Min(x + 1, row.Length - 1);
            var around = Saturation(above[left]) + Saturation(above[right]) + Saturation(below[left]) + Saturation(below[right]);
            var rgb = Limited(row[x], double.Lerp(Math.Min(1, around / 4), 1, SaturationReach));
            for (var plane = 0; plane < 3; plane++)
                planes[plane * row.Length + x] = (float)rgb[plane];
        }
    }

    /// <summary>The same luminance, with no more than that saturation.</summary>
    private Vector3D Limited(Vector3D rgb, double most)
    {
        if (!(Saturation(rgb) > most))
            return rgb;
        var grey = Vector3D.All(Largest(rgb));
        var paler = grey + (rgb - grey) * (most / Saturation(rgb));
        return paler.Dot(weights) > 0 ? paler * (rgb.Dot(weights) / paler.Dot(weights)) : paler;
    }

    /// <summary>RGB before its saturation is limited, for a row of the window or one just outside it.</summary>
    [MethodImpl(Jit.Hot)]
    private Vector3D[] Rough(int y)
    {
        if (_rough.Find(y, _window.Width, out var row))
            return row;
        using Rented<float> luminances = new(row.Length), reds = new(row.Length), blues = new(row.Length);
        ReadStored(0, Within(y, layer.Part.Channels[layer.Colour[1]].YSampling), luminances.Span);
        FillChroma(1, y, reds.Span);
        FillChroma(2, y, blues.Span);
        for (var x = 0; x < row.Length; x++)
        {
            // In this form, a pixel with no chroma is exactly grey.
            double red = reds.Span[x], blue = blues.Span[x];
            var green = -(red * weights.X + blue * weights.Z) / weights.Y;
            row[x] = new Vector3D(1 + red, 1 + green, 1 + blue) * luminances.Span[x];
        }

        return row;
    }

    private void FillChroma(int member, int y, Span<float> row)
    {
        var rate = layer.Part.Channels[layer.Colour[member]].YSampling;
        if (y % rate == 0)
        {
            Widened(member, Within(y, rate)).CopyTo(row);
            return;
        }

        row.Clear();
        for (var i = 0; i < Taps.Length; i++)
        {
            TensorPrimitives.MultiplyAdd(Widened(member, Within(y - 2 * i - 1, rate)), Taps[i], row, row);
            TensorPrimitives.MultiplyAdd(Widened(member, Within(y + 2 * i + 1, rate)), Taps[i], row, row);
        }
    }

    /// <summary>A stored row of chroma, with a sample for every column.</summary>
    [MethodImpl(Jit.Hot)]
    private float[] Widened(int member, int y)
    {
        if (_chroma[member - 1].Find(y, _window.Width, out var row))
            return row;
        var rate = layer.Part.Channels[layer.Colour[member]].XSampling;
        using var memory = new Rented<float>(row.Length / rate);
        var stored = memory.Span;
        ReadStored(member, y, stored);
        for (var x = 0; x < stored.Length; x++)
        {
            row[rate * x] = stored[x];
            if (rate == 1)
                continue;
            var sum = 0f;
            for (var i = 0; i < Taps.Length; i++)
                sum += Taps[i] * (stored[Math.Max(x - i, 0)] + stored[Math.Min(x + i + 1, stored.Length - 1)]);
            row[2 * x + 1] = sum;
        }

        return row;
    }

    /// <summary>A row outside the window stands for the nearest one that has chroma.</summary>
    private int Within(int y, int rate) => y < _window.Y ? _window.Y : y < _window.Bottom ? y : _window.Bottom - rate;

    private void ReadStored(int member, int y, Span<float> row) =>
        ExrSamples.ToFloats(bands.Row(layer.Colour[member], y), layer.Part.Channels[layer.Colour[member]].Sample, row);

    /// <summary>Holds any so many neighbouring rows.</summary>
    private sealed class RecentRows<T>(int count)
    {
        private readonly T[]?[] _rows = new T[count][];
        private readonly int?[] _numbers = new int?[count];

        /// <summary>False where the caller is to fill the row.</summary>
        public bool Find(int y, int length, out T[] row)
        {
            var slot = (y % count + count) % count;
            var isHeld = _numbers[slot] == y;
            row = _rows[slot] ??= new T[length];
            _numbers[slot] = y;
            return isHeld;
        }
    }
}
